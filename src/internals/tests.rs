//! The fuzzers' checks on their seeds and finds, as they are and damaged at random.

use super::parsers::{self, Parser};
use fastrand::Rng;
use std::path::{Path, PathBuf};

const PARSERS: [(&str, Parser); 15] = [
    ("workbook", parsers::workbook),
    ("forest", parsers::forest),
    ("formula", parsers::formula),
    ("regex", parsers::regex),
    ("gap", parsers::gap),
    ("timbuk", parsers::timbuk),
    ("grammar", parsers::grammar),
    ("tree_regex", parsers::tree_regex),
    ("revision", parsers::revision),
    ("mona", parsers::mona),
    ("guided", parsers::guided),
    ("dtd", parsers::dtd),
    ("trees", parsers::trees),
    ("weighted", parsers::weighted),
    ("link", parsers::link),
];

const SIGNS: &str = "( ) { } [ ] \" ' \n ; , : * + % & < > -> 0 é → \\ 99999999999999999999";

fn damaged(text: &str, random: &mut Rng) -> String {
    let (mut text, signs): (_, Vec<&str>) = (text.to_owned(), SIGNS.split(' ').collect());
    for _ in 0..random.usize(1..4) {
        let mut span = || {
            let start = text.floor_char_boundary(random.usize(..=text.len()));
            start..text.floor_char_boundary(start + random.usize(..12).pow(2) / 6)
        };
        let (target, source) = (span(), span());
        let patch = [&text[source], "", signs[random.usize(..signs.len())]][random.usize(..3)].to_owned();
        text.replace_range(if random.bool() { target.start..target.start } else { target }, &patch);
    }
    text
}

fn files(folder: impl AsRef<Path>) -> impl Iterator<Item = PathBuf> {
    std::fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path())
}

/// The first of the file and its damaged copies that fails the checks.
fn failure(parser: Parser, file: &Path, copies: usize) -> Option<String> {
    let bytes = std::fs::read(file).unwrap();
    let (text, mut random) = (String::from_utf8_lossy(&bytes), Rng::with_seed(bytes.len() as u64));
    let mut inputs = [bytes.clone()].into_iter().chain((0..copies).map(|_| damaged(&text, &mut random).into()));
    let input = inputs.find(|input| std::panic::catch_unwind(|| parsers::feed(parser, input)).is_err())?;
    Some(format!("{}: {}", file.display(), String::from_utf8_lossy(&input)))
}

#[test]
fn seeds_and_finds_print_and_read_back_without_a_panic() {
    let cases = PARSERS
        .iter()
        .flat_map(|&(name, parser)| files(Path::new("tests/fixtures/fuzz").join(name)).map(move |file| (parser, file)));
    assert_eq!(cases.filter_map(|(parser, file)| failure(parser, &file, 300)).collect::<Vec<_>>(), [""; 0]);
}

#[test]
fn no_damaged_byte_of_a_zip_causes_a_panic() {
    for file in files("tests/fixtures/fuzz/zip") {
        let archive = std::fs::read(&file).unwrap();
        let survives = |at: usize, byte: u8| {
            let mut damaged = archive.clone();
            damaged[at] = byte;
            std::panic::catch_unwind(|| parsers::zip(&damaged)).is_ok()
        };
        let failure = (0..archive.len()).find(|&at| ![archive[at], 0, 0xff].into_iter().all(|byte| survives(at, byte)));
        assert_eq!(failure, None, "{}", file.display());
    }
}

#[test]
fn no_damaged_workbook_causes_a_panic() {
    let paths = ["www/examples", "www/lessons", "www/exercises", "tests/fixtures"].into_iter().flat_map(files);
    let workbooks = paths.filter(|path| path.extension().is_some_and(|kind| kind == "fl" || kind == "g"));
    assert_eq!(workbooks.filter_map(|file| failure(parsers::workbook, &file, 15)).collect::<Vec<_>>(), [""; 0]);
}
