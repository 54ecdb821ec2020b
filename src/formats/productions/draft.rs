//! What the lines of a grammar or of a top-down automaton say, before names are told apart.

use super::{Flavor, long_rules};
use crate::base::error::{Error, Result, Span};
use crate::base::scanner::{Scanner, Word};
use crate::formats::lines::{Declared, Line, Side, choices, declared_symbols, eat_keyword, lines, list};
use crate::formats::sketch::{Clause, Fact, vertical};

const START_WORDS: [&str; 6] = ["start", "axiom", "initial", "I", "Qi", "Q0"];
const STATE_WORDS: [&str; 4] = ["states", "nonterminals", "Q", "N"];

#[derive(Clone)]
pub struct WrittenNode<'a> {
    pub word: Word<'a>,
    pub arity: usize,
    /// As in `a()`, which is a symbol in any case.
    pub has_brackets: bool,
}

/// A right side, in preorder.
pub type Body<'a> = Vec<WrittenNode<'a>>;

pub struct WrittenRule<'a> {
    pub span: Span,
    pub head: Word<'a>,
    pub bodies: Vec<Body<'a>>,
    /// The symbol on the left of a long rule.
    pub echo: Option<Word<'a>>,
}

#[derive(Default)]
pub struct Draft<'a> {
    pub symbols: Vec<Declared<'a>>,
    pub states: Vec<Word<'a>>,
    pub starts: Vec<Word<'a>>,
    pub rules: Vec<WrittenRule<'a>>,
    /// What the lines without a rule say.
    pub lists: Vec<Clause>,
}

fn body<'a>(text: &str, scanner: Scanner<'a>) -> Result<Body<'a>> {
    if scanner.at_line_end() {
        return Err(scanner.expected("a tree"));
    }
    let has_sign = ["+(", "*(", "-("].iter().any(|sign| scanner.rest().contains(sign));
    let advice = if has_sign { " Put a symbol that is a sign in quotes, as in '+'(E, E)." } else { "" };
    let side = Side::read(scanner).map_err(|error| error.followed_by(advice))?;
    let node = |(node, word): (usize, &Word<'a>)| WrittenNode {
        word: word.clone(),
        arity: side.arity(node),
        has_brackets: Scanner::within(text, word.span.end..side.span.end).eat("("),
    };
    Ok(side.words.iter().enumerate().map(node).collect())
}

impl<'a> Draft<'a> {
    pub fn read(text: &'a str, flavor: Flavor) -> Result<Draft<'a>> {
        let mut draft = Draft::default();
        // Where the last line ends in a bar, the rest of it.
        let mut dangling = None::<Scanner>;
        for line in lines(text)? {
            let span = line.span();
            let Line { mut left, right } = line;
            let mut after_head = left.clone();
            let head = after_head.word()?;
            let rest = match (head, right) {
                (_, None) if !draft.rules.is_empty() && (left.eat_any(&["|", "∣"]) || dangling.take().is_some()) => {
                    left
                }
                (Some(head), None) if after_head.eat("::=") => draft.begin(head, &span, after_head),
                (_, None) => {
                    draft.list(left, flavor)?;
                    continue;
                }
                (Some(head), Some(right)) if after_head.at_line_end() => draft.begin(head, &span, right),
                (_, Some(right)) if flavor == Flavor::TopDown => {
                    draft.rules.push(long_rules::read(text, span, left, right)?);
                    continue;
                }
                _ => {
                    let left_side = left.at..left.at + left.rest().len();
                    return Err(Error::at(
                        left_side,
                        "On the left of a production stands one nonterminal, as in S -> f(S, S).",
                    ));
                }
            };
            dangling.take().map_or(Ok(()), |open| Err(open.expected("a tree after `|`")))?;
            let mut parts = choices(text, rest);
            dangling = parts.pop_if(|last| last.at_line_end() && text[..last.at].ends_with('|'));
            if let Some(rule) = draft.rules.last_mut() {
                rule.span.end = span.end;
                rule.bodies.extend(parts.into_iter().map(|part| body(text, part)).collect::<Result<Vec<_>>>()?);
            }
        }
        dangling.map_or(Ok(draft), |open| Err(open.expected("a tree after `|`")))
    }

    fn begin(&mut self, head: Word<'a>, span: &Span, rest: Scanner<'a>) -> Scanner<'a> {
        self.rules.push(WrittenRule { span: span.clone(), head, bodies: Vec::new(), echo: None });
        rest
    }

    fn list(&mut self, mut line: Scanner<'a>, flavor: Flavor) -> Result<()> {
        if let Some(symbols) = declared_symbols(&mut line)? {
            self.lists.extend(Clause::of_symbols(&symbols, line.at));
            self.symbols.extend(symbols);
        } else if START_WORDS.iter().any(|word| eat_keyword(&mut line, word))
            || flavor == Flavor::Grammar && eat_keyword(&mut line, "S")
        {
            let starts = list(&mut line, "a name")?;
            self.lists.extend(Clause::of_words(&starts, |name| Fact::Final(vertical(name))));
            self.starts.extend(starts);
        } else if STATE_WORDS.iter().any(|word| eat_keyword(&mut line, word)) {
            let states = list(&mut line, "a name")?;
            self.lists.extend(Clause::of_words(&states, |name| Fact::State(vertical(name))));
            self.states.extend(states);
        } else if flavor == Flavor::Grammar {
            return Err(line.expected("a production such as S -> f(S, S) | a, or `start S`"));
        } else {
            return Err(line.expected("a rule such as q -> f(p, p), or `initial q`"));
        }
        Ok(())
    }
}
