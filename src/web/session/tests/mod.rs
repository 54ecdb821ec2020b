mod teaching;

use super::link::{self, Shared};
use super::progress::Progress;
use super::storage::{self, Store};
use super::*;
use crate::course::outline::Outline;
use crate::course::path::Course;
use crate::testing::MANUAL;
use std::cell::RefCell;
use std::collections::BTreeMap;

const STORED: &str = include_str!("../../../../tests/fixtures/version-1/workbook.fl");

#[derive(Default)]
struct Memory(RefCell<BTreeMap<String, String>>);

impl Store for Memory {
    fn site(&self) -> String {
        "/".into()
    }

    fn keys(&self) -> Vec<String> {
        self.0.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.0.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> std::result::Result<(), &'static str> {
        self.0.borrow_mut().insert(key.into(), value.into());
        Ok(())
    }

    fn remove(&self, key: &str) {
        self.0.borrow_mut().remove(key);
    }
}

fn opened(text: &str) -> Session {
    let mut session = Session::default();
    session.apply(Action::open(text));
    session
}

#[test]
fn undo_and_redo_retrace_any_series_of_texts() {
    let (mut random, mut session, mut texts) = (crate::testing::Dice::seeded(90), opened(""), vec![String::new()]);
    for time in 0..200 {
        let mut text: Vec<char> = texts[time].chars().collect();
        let at = random.usize(..=text.len());
        text.splice(at..(at + random.usize(..3)).min(text.len()), [random.choice(['é', 'è', '森', 'a']).unwrap(); 3]);
        texts.push(String::from_iter(text));
        session.apply(Action::Type(texts[time + 1].clone(), time as f64 * 5000.0));
    }
    for (action, expected) in texts
        .iter()
        .rev()
        .skip(1)
        .map(|text| (Action::Undo, text))
        .chain(texts.iter().skip(1).map(|text| (Action::Redo, text)))
    {
        session.apply(action);
        assert_eq!(&*session.typed.text, expected);
    }
}

#[test]
fn a_burst_of_typing_is_one_step() {
    let mut session = opened("#");
    for (text, time) in [("# a", 0.0), ("# ab", 200.0), ("# abc", 5000.0), ("# abcd", 5100.0)] {
        session.apply(Action::Type(text.into(), time));
    }
    session.apply(Action::Undo);
    assert_eq!(&*session.typed.text, "# ab");
}

#[test]
fn a_typo_keeps_the_last_good_workbook_and_holds_drawing_back() {
    let mut session = opened(MANUAL);
    let broken = MANUAL.replace("initial s1", "initial");
    let broken = broken.replace("a+b(a(b)+b)", "a+(");
    session.apply(Action::Type(broken.clone(), 0.0));
    session.apply(Action::add("g", |_, name| format!("forest {name} = a")));
    assert_eq!((&*session.typed.text, &*session.document.text), (broken.as_str(), MANUAL));
    assert!(session.notice.unwrap().text.starts_with("Mend the workbook's text first"));
}

#[test]
fn two_tabs_on_one_workbook_both_keep_their_work() {
    let (store, mut first) = (Memory::default(), opened(MANUAL));
    first.apply(Action::Type("# shared".into(), 0.0));
    first.save(&store, 1.0, 1);
    let mut second = first.clone();
    for (time, text) in [(2.0, "# one"), (3.0, "# two"), (4.0, "# one more")] {
        let tab = if text == "# two" { &mut second } else { &mut first };
        tab.apply(Action::Type(text.into(), 0.0));
        tab.save(&store, time, 2);
    }
    let texts: Vec<String> = storage::list(&store).into_iter().map(|stored| stored.record.unwrap().text).collect();
    assert_eq!(texts, ["# one more", "# two"]);
}

#[test]
fn storage_of_version_1_opens_whole() {
    let store = Memory(RefCell::new(
        serde_json::from_str(include_str!("../../../../tests/fixtures/version-1/storage.json")).unwrap(),
    ));
    assert_eq!(storage::load_last(&store).unwrap().record.unwrap().text, STORED);
    let outline = Outline::read("lessons/07-logic.fl\nexercises/13-twins.fl\nlessons/08-guides.fl");
    let course = Course::read(&outline, |file| Some(Ok(std::fs::read_to_string(format!("www/{file}")).unwrap())));
    let progress = Progress::load(&store, course.entries());
    assert_eq!(course.entries().map(|entry| progress.has_done(entry)).collect::<Vec<_>>(), [true, true, false]);
    progress.record(&store, ["another".into()]);
    assert!(Progress::load(&store, std::iter::empty()).has("twins"), "once it is stored by id, its title may change");
    let settings = Settings::load(&store);
    assert_eq!((settings.theme, settings.limits.cells, settings.limits.memory), (storage::Theme::Dark, 1000, 1 << 28));
}

#[test]
fn a_link_of_version_1_opens_whole() {
    use crate::automaton::{minimize::Algorithm, subsets::Variant};
    let shared = link::read(include_str!("../../../../tests/fixtures/version-1/link.txt").trim()).unwrap().unwrap();
    let view = View {
        tab: Tab::Run,
        object: "N".into(),
        automaton: "N".into(),
        other: "D".into(),
        forest: "f".into(),
        trial: Some("a+a".into()),
        step: 2,
        minimizer: Algorithm::Pairs,
        determinizer: Variant::Unions,
        algebra: AlgebraPart::Vertical,
        unminimized: true,
        single_run: true,
        comparison: Comparison::Unions,
        ..View::default()
    };
    assert_eq!(shared, Shared { text: STORED.into(), view });
}

#[test]
fn links_round_trip_and_bad_ones_are_named() {
    let shared = Shared { text: MANUAL.into(), view: View { step: 3, ..View::default() } };
    let fragment = link::fragment(link::Route::Workbook, &shared).unwrap();
    assert_eq!(link::read(&format!("{fragment}.")), Some(Ok(shared)));
    let error = |fragment: &str| link::read(fragment).unwrap().unwrap_err().to_string();
    assert!(error(&fragment[..fragment.len() - 4]).contains("cut short"));
    assert!(error(&fragment.replace("=1.", "=7.")).contains("version 7"));
    let bomb = miniz_oxide::deflate::compress_to_vec_zlib(&vec![b' '; 9 << 20], 1);
    assert!(
        error(&format!(
            "#workbook=1.{}",
            base64::Engine::encode(&base64::engine::general_purpose::URL_SAFE_NO_PAD, bomb)
        ))
        .contains("8 MiB")
    );
}

#[test]
fn a_link_that_mail_or_browsers_may_cut_has_a_warning() {
    let warning = |length| link::length_warning(&"x".repeat(length)).unwrap_or_default();
    assert_eq!(warning(2_000), "");
    assert!(warning(2_001).starts_with("This link has 2,001 characters. Mail programs"));
    assert!(warning(100_000).contains("some browsers"));
}

#[test]
fn files_wait_behind_a_large_one_and_the_workbook_stays_meanwhile() {
    let mut session = opened("forest old = a");
    let large = format!("forest large = {}", ["a"; 20_000].join("+"));
    session.apply(Action::Import(vec![File::new("large", large), File::new("small", "b")]));
    assert_eq!(session.title(), "old");
    while let Some(file) = session.unread.first().cloned() {
        let read = file.read(&session.document, Default::default()).map(Rc::new);
        session.apply(Action::Read(file, read));
    }
    assert_eq!(session.title(), "large, f");
    assert_eq!(session.document.forest("large").unwrap().len(), 20_000);
}

#[test]
fn files_that_come_after_a_bad_one_join_nothing() {
    let mut session = opened("forest old = a");
    session.apply(Action::Import(vec![File::new("bad.xml", "<a><b></a>"), File::new("good", "b")]));
    assert_eq!(&*session.typed.text, "forest old = a");
    let notice = session.notice.unwrap().text;
    assert!(notice.starts_with("bad.xml:1:") && notice.ends_with("were not read."), "{notice}");
}

#[test]
fn a_file_with_a_typo_opens_with_its_place_and_format() {
    for (file, text, place, format) in [
        ("bad.dtd", "<!ELEMENT a (b)>\n<!ELEMENT b (,)>", "bad.dtd:2:14: ", "a DTD."),
        ("bad.mona", "1 <;", "bad.mona:1:4: ", "a MONA program."),
    ] {
        let mut session = opened("forest old = a");
        session.apply(Action::Include(vec![File::new(file, text)]));
        assert!(session.document.passage("bad").unwrap().1.ends_with(text));
        let typo = session.file_typo.unwrap().to_string();
        assert!(typo.starts_with(place) && typo.ends_with(format), "{typo}");
    }
}

#[test]
fn a_lesson_whose_first_page_shows_nothing_known_says_so() {
    let session = opened("forest f = a\nlesson {\n  page: One\n  show: rnu f\n}");
    assert_eq!(session.notice.unwrap().text, "Page 1 shows `rnu`, which is no tab.");
}

#[test]
fn progress_by_id_of_version_1_opens_whole() {
    let store = Memory(RefCell::default());
    store
        .set(
            &format!("forestlab.done.{}", store.site()),
            include_str!("../../../../tests/fixtures/version-1/done.json"),
        )
        .unwrap();
    assert!(Progress::load(&store, std::iter::empty()).has("week-3/roots"));
}

#[test]
fn no_view_that_a_lesson_checks_for_is_the_one_that_it_shows_itself() {
    for entry in std::fs::read_dir("www/lessons").unwrap() {
        let document = Document::parse(std::fs::read_to_string(entry.unwrap().path()).unwrap());
        for (number, page) in crate::course::lesson::pages(&document).into_iter().enumerate() {
            let view = View::default().turned(&document, number).unwrap();
            assert!(view.is_as_told(&document, page.show()).unwrap(), "{}", page.title());
            for check in page.checks(&document).unwrap() {
                if let crate::course::lesson::Check::Shows(words) = check {
                    assert!(!view.is_as_told(&document, &words).unwrap(), "{}", page.title());
                }
            }
        }
    }
}
