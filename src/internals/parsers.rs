//! Each parser, followed by what must hold of its result: above all, that printing and parsing again changes nothing.
//!
//! A function here may refuse its input. If it panics, that is a bug.

use crate::automaton::decide::smallest_difference;
use crate::automaton::regex;
use crate::base::budget::{Budget, Limits};
use crate::base::error::Result;
use crate::base::notes::Notes;
use crate::base::scanner::quote;
use crate::forest::{Alphabet, Label, syntax};
use crate::formats::productions::{self, Flavor};
use crate::formats::weighted::{alto, tiburon};
use crate::formats::{self, guided::marks};
use crate::models::SYNTAXES;
use crate::models::grammars::{GRAMMAR, TOP_DOWN};
use crate::workbook::editing::revision::Revision;
use crate::workbook::evaluation::import;
use crate::workbook::syntax::block;
use crate::workbook::syntax::content::Content;
use crate::workbook::syntax::passage::Notation;
use crate::workbook::{Body, Document};
use crate::{Format, Workbook};
use std::rc::Rc;

/// Small enough that every computation ends soon.
const LIMITS: Limits = Limits { cells: 1 << 10, memory: 1 << 20 };

/// Any text is also marked, as a submission to this.
const SHEET: &str = "sheet {\n}\nalphabet a, b\nlet L = trees()\nexercise {\n  kind: draw\n  of: L\n}";

pub type Parser = fn(&str) -> Result<()>;

/// Gives `bytes` to `parser` as a file's text.
pub fn feed(parser: Parser, bytes: &[u8]) {
    _ = crate::base::decode::decode("file", bytes, &mut Default::default()).and_then(|text| parser(&text));
}

fn open(text: &str) -> Result<Workbook> {
    let mut workbook = Workbook::read("file", text.as_bytes())?;
    workbook.set_limits(LIMITS);
    Ok(workbook)
}

fn bound(text: &str) -> Result<Workbook> {
    let mut workbook = open("")?;
    workbook.bind("X", "file", text.as_bytes()).map(|()| workbook)
}

/// A limit may stop it. Any other error is a bug.
fn sound<T>(result: Result<T>, printed: &str) -> Result<T> {
    result.inspect_err(|error| assert!(error.is_limit(), "{error}\n{printed}"))
}

/// Writes `expression`, and gives a workbook in which X is what that reads back as, and writes the same again.
fn reprinted(workbook: &mut Workbook, expression: &str, format: Format) -> Result<Workbook> {
    let printed = workbook.evaluate(expression, format)?.text;
    let mut again = sound(bound(&printed), &printed)?;
    assert_eq!(sound(again.evaluate("X", format), &printed)?.text, printed);
    Ok(again)
}

pub fn workbook(text: &str) -> Result<()> {
    let document = Document::parse(text);
    for statement in &document.statements {
        match &statement.body {
            Body::Forest(_, span) => forest(&text[span.clone()])?,
            Body::Automaton(read) => {
                let printed = block::print("A", &read.automaton, &read.arrangement);
                let again = Document::parse(printed.as_str());
                let again = again.block("A").map(|block| (&block.automaton, &block.arrangement));
                assert_eq!(again, Some((&read.automaton, &read.arrangement)), "{printed}");
            }
            _ => {}
        }
    }
    let middle = text.floor_char_boundary(text.len() / 2);
    let edited: Rc<str> =
        [&text[..middle], text[middle..].split_once('\n').map_or("", |(_, rest)| rest)].concat().into();
    let [quick, plain] = [Document::parse_knowing(edited.clone(), &document.known_from(0)), Document::parse(edited)]
        .map(|document| {
            document
                .statements
                .iter()
                .map(|read| (read.span.clone(), read.name.clone(), read.fingerprint))
                .collect::<Vec<_>>()
        });
    assert_eq!(quick, plain);
    open(SHEET)?.mark_all([("w".into(), Ok(text.into()))])?;
    let mut workbook = open(text)?;
    workbook.check();
    workbook.handout().map(drop)
}

pub fn forest(text: &str) -> Result<()> {
    let known = Alphabet::of(["a", "b", "é", "ab"]);
    let Ok(forest) = syntax::parse(text, &known) else { return Ok(()) };
    assert_eq!(syntax::parse(&forest.text_among(&known), &known).as_ref(), Ok(&forest));
    assert_eq!(syntax::parse(&forest.to_string(), &Alphabet::default()), Ok(forest));
    Ok(())
}

/// A formula prints as its automaton does, and a small automaton as a sentence too.
pub fn formula(text: &str) -> Result<()> {
    let check = |notation: Notation| {
        let mut workbook = open(&format!("alphabet a, b\n{}", notation.statement("X", text, "")))?;
        let mut again = reprinted(&mut workbook, "X", Format::Workbook)?;
        if again.evaluate("size(X)", Format::Text)?.text.trim().parse::<u32>().is_ok_and(|cells| cells <= 4) {
            assert_eq!(sound(again.evaluate("equivalent(mso(sentence(X)), X)", Format::Text), text)?.holds, Some(true));
        }
        Ok(())
    };
    check(Notation::Mso).and(check(Notation::Ctl))
}

pub fn regex(text: &str) -> Result<()> {
    let (budget, known) = (&mut Budget::new(LIMITS), Alphabet::of(["a", "b", "para"]));
    let (words, labels) = regex::positions(text, &known, false, budget)?;
    let Some(printed) = words.pattern(|letter| quote(labels.name(Label(letter))))? else { return Ok(()) };
    let (before, after) =
        (regex::words(text, &known, budget)?, sound(regex::words(&printed, &labels, budget), &printed)?);
    assert!(smallest_difference(&before.into(), &after.into(), budget)?.is_none(), "{printed}");
    Ok(())
}

/// What the page does with a file.
fn import_whole(text: &str) -> Result<()> {
    import_named("file", text)
}

fn import_named(file: &str, text: &str) -> Result<()> {
    let mut import = import::Import::new(file, text, Budget::new(LIMITS));
    let imported = import.workbook()?;
    if import.format != Content::Workbook {
        sound(open(&imported), &imported)?;
    }
    Ok(())
}

/// Newick or Penn's brackets. Under any name, a file that is read without one is still read.
pub fn trees(text: &str) -> Result<()> {
    let is_read = bound(text).is_ok();
    for file in ["t.nwk", "t.mrg", "t.fl", "t.mona", "t.tmb", "t.rtg", "t.auto", "t.g", "t.xml", "t.dtd", "t.rnc"] {
        let named = open("")?.bind("X", file, text.as_bytes());
        assert!(named.is_ok() || !is_read, "{file}: {named:?}");
        _ = import_named(file, text);
    }
    Ok(())
}

/// A file of Tiburon or Alto, which must keep its language in our notation.
pub fn weighted(text: &str) -> Result<()> {
    let notes = &mut Notes::default();
    for (file, flavor, read) in
        [("g.rtg", Flavor::Grammar, tiburon::read(text, notes)), ("a.auto", Flavor::TopDown, alto::read(text, notes))]
    {
        let Ok(grammar) = read else { continue };
        let printed = productions::write_with_symbols(&grammar, flavor);
        let again = sound(productions::read(&printed, flavor, notes), &printed)?;
        let [before, after] = [grammar, again].map(|grammar| grammar.flattened().automaton);
        for (smaller, bigger) in [(&before, &after), (&after, &before)] {
            assert!(smaller.smallest_outside(bigger, &mut Budget::new(LIMITS))?.is_none(), "{printed}");
        }
        import_named(file, text)?;
    }
    Ok(())
}

/// It takes bytes, and not a text.
pub fn zip(archive: &[u8]) {
    _ = formats::zip::unpack(archive, &mut formats::zip::Allowance::default());
}

pub fn gap(text: &str) -> Result<()> {
    import_whole(text)?;
    // GAP has no names for labels, so only the second printing is without the comment that lists them.
    let printed = bound(text)?.evaluate("X", Format::Gap)?.text;
    reprinted(&mut sound(bound(&printed), &printed)?, "X", Format::Gap).map(drop)
}

pub fn timbuk(text: &str) -> Result<()> {
    import_whole(text)?;
    reprinted(&mut bound(text)?, "X", Format::Workbook)?;
    reprinted(&mut bound(text)?, "X", Format::Timbuk).map(drop)
}

/// Prints a model and each of its conversions, which must read back with the same language.
fn converted(notation: Notation, text: &str) -> Result<()> {
    let mut workbook = open(&notation.statement("M", text, ""))?;
    for expression in ["M", "as_topdown(M)", "as_grammar(M)", "normal_form(M)", "as_regex(M)"] {
        let printed = workbook.evaluate(expression, Format::Workbook)?.text;
        sound(workbook.bind("X", "file", printed.as_bytes()), &printed)?;
        assert_eq!(sound(workbook.evaluate("X == M", Format::Text), &printed)?.holds, Some(true), "{printed}");
    }
    Ok(())
}

/// A grammar, or a top-down automaton.
pub fn grammar(text: &str) -> Result<()> {
    let results = [&GRAMMAR, &TOP_DOWN].map(|syntax| converted(Notation::Model(syntax), text));
    import_whole(text).and(results.into_iter().collect())
}

pub fn tree_regex(text: &str) -> Result<()> {
    converted(Notation::REGEX, text)
}

/// Takes away each state and rule of whatever list of rules the text is, and puts it back.
pub fn revision(text: &str) -> Result<()> {
    for syntax in SYNTAXES {
        let document = Document::parse(Notation::Model(syntax).statement("M", text, ""));
        let Some((dialect, (_, text))) = syntax.dialect.zip(document.passage("M")) else { continue };
        for fact in dialect.sketch(text).map(|sketch| sketch.facts()).unwrap_or_default().into_iter().take(8) {
            let Ok(without) = document.with_revision("M", Revision::dropping(fact.clone())) else { continue };
            _ = Document::parse(without).with_revision("M", Revision::adding([fact]));
        }
    }
    Ok(())
}

pub fn mona(text: &str) -> Result<()> {
    import_whole(text)?;
    reprinted(&mut bound(text)?, "X", Format::Workbook)?.evaluate("decide(X)", Format::Json).map(drop)
}

/// The text of a `guided` statement, and after `@@` a tree to run it on.
pub fn guided(text: &str) -> Result<()> {
    let (text, tree) = text.split_once("@@").unwrap_or((text, "_"));
    let budget = &mut Budget::new(LIMITS);
    let read = formats::guided::read(text, budget, &mut Default::default())?;
    let printed = formats::guided::write(&read);
    let again = sound(formats::guided::read(&printed, budget, &mut Default::default()), &printed)?;
    assert_eq!(again.automaton.counts, read.automaton.counts, "{printed}");
    let tree = marks::read(tree, &read)?;
    assert_eq!(marks::read(&marks::write(&tree, &read), &again).as_ref(), Ok(&tree));
    assert_eq!(again.automaton.accepts(&tree), read.automaton.accepts(&tree), "{printed}");
    Ok(())
}

/// A DTD or a document. A DTD prints as a hedge automaton.
pub fn dtd(text: &str) -> Result<()> {
    import_whole(text)?;
    reprinted(&mut bound(text)?, "X", Format::Workbook).map(drop)
}

/// `text` is tried as a link, and as the JSON inside one.
#[cfg(feature = "web")]
pub fn link(text: &str) -> Result<()> {
    use crate::web::session::{Action, Session, link};
    let sealed = crate::base::envelope::seal(text.as_bytes()).map(|word| format!("#workbook=1.{word}"));
    for shared in sealed.iter().map(String::as_str).chain([text]).filter_map(|fragment| link::read(fragment)?.ok()) {
        assert_eq!(
            link::read(&link::fragment(link::Route::Embed, &shared)?).and_then(Result::ok).as_ref(),
            Some(&shared)
        );
        let (mut session, page) = (Session::default(), shared.view.page);
        session.apply(Action::Open { text: shared.text.clone(), view: Some(shared.view), home: Default::default() });
        [Action::Step(1, 9), Action::Turn(page)].into_iter().for_each(|action| session.apply(action));
        assert_eq!(*session.typed.text, shared.text);
    }
    Ok(())
}
