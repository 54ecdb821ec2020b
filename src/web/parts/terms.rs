//! The terms that the glossary defines, as links to it.

use yew::prelude::*;

/// Each in lower case, with its heading's anchor in docs/glossary.md.
const TERMS: [(&str, &str); 14] = [
    ("forest automaton", "budfa"),
    ("budfa", "budfa"),
    ("bunfa", "bunfa"),
    ("horizontal state", "horizontal-state"),
    ("vertical state", "vertical-state"),
    ("context", "context"),
    ("γ", "γ-gamma"),
    ("λ", "λ-lambda"),
    ("sink", "sink"),
    ("egg-box", "egg-box"),
    ("guide", "guide"),
    ("cayley graph", "cayley-graph"),
    ("forest algebra", "forest-algebra"),
    ("ranked automaton", "ranked-automaton"),
];

/// The length and the anchor of the term, or its plural, that `text` starts with.
fn term_at(text: &str) -> Option<(usize, &'static str)> {
    TERMS.into_iter().find_map(|(term, anchor)| {
        let (_, rest) = text.split_at_checked(term.len()).filter(|(start, _)| start.eq_ignore_ascii_case(term))?;
        let rest = rest.strip_prefix('s').unwrap_or(rest);
        (!rest.starts_with(is_in_word)).then_some((text.len() - rest.len(), anchor))
    })
}

fn is_in_word(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The text, with a link on the first use of each term. The shell follows the links.
pub fn linked(text: &str) -> Html {
    let mut parts = Vec::new();
    let mut seen = Vec::new();
    let mut done = 0;
    for (at, _) in text.char_indices().filter(|&(at, _)| !text[..at].ends_with(is_in_word)) {
        let Some((length, anchor)) = term_at(&text[at..]).filter(|(_, anchor)| at >= done && !seen.contains(anchor))
        else {
            continue;
        };
        let place = format!("glossary#{anchor}");
        parts.push(html! { <>{ &text[done..at] }<a class="term" href="#help" data-help={place}>{ &text[at..at + length] }</a></> });
        seen.push(anchor);
        done = at + length;
    }
    html! { <>{ for parts }{ &text[done..] }</> }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_term_has_its_heading_in_the_glossary() {
        let glossary =
            include_str!("../../../docs/glossary.md").to_lowercase().replace(['(', ')'], "").replace(' ', "-");
        for (_, anchor) in TERMS {
            assert!(glossary.contains(&format!("\n##-{anchor}\n")), "{anchor}");
        }
    }

    #[test]
    fn a_term_is_a_whole_word_or_its_plural() {
        assert_eq!(term_at("Contexts, too"), Some((8, "context")));
        assert_eq!(term_at("γ(s, q)"), Some((2, "γ-gamma")));
        assert_eq!(["guided", "sin", "森"].map(term_at), [None; 3]);
    }
}
