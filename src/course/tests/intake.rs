//! Which of a class's files get a row, and under which name.

use super::marks::submission;
use super::*;
use crate::course::submissions::Submission;
use crate::formats::zip::{MAX_FILES, paths};
use crate::{ClassMarks, CsvStyle};
use std::io::Write;

const RIGHT: &[u8] = b"mso Answer { exists x. L_a(x) }";

fn zip(files: &[(&str, &[u8])]) -> Vec<u8> {
    let mut output = Vec::new();
    let mut archive = rawzip::ZipArchiveWriter::new(&mut output);
    for &(name, content) in files {
        let method = rawzip::CompressionMethod::DEFLATE;
        let (mut entry, config) = archive.new_file(name).compression_method(method).start().unwrap();
        let mut counter = config.wrap(std::io::sink());
        counter.write_all(content).unwrap();
        entry.write_all(&miniz_oxide::deflate::compress_to_vec(content, 1)).unwrap();
        entry.finish(counter.finish().unwrap().1).unwrap();
    }
    archive.finish().unwrap();
    output
}

fn class_marks(files: &[(&str, &[u8])]) -> ClassMarks {
    let teacher = read(&exercise("formula", "L", "let L = path(\"a\")"));
    teacher.mark_class(files.iter().map(|&(name, bytes)| (name.into(), Ok(bytes.into()))), CsvStyle::Commas).unwrap()
}

#[test]
fn a_zip_stands_for_its_files_without_litter_and_with_those_of_inner_zips() {
    let inner = zip(&[("late.fl", b"3")]);
    let files: [(&str, &[u8]); 5] =
        [("Zoë_1/b.fl", b"2"), ("__MACOSX/._b.fl", b""), ("A/a.fl", b"1"), ("A/.DS_Store", b""), ("more.zip", &inner)];
    let mut unpacked = submission("all.zip", zip(&files)).unpacked();
    unpacked.retain(|file| file.litter().is_none());
    let found: Vec<_> = unpacked.iter().map(|file| (file.file.as_str(), file.content.as_ref().unwrap()[0])).collect();
    assert_eq!(found, [("all.zip/A/a.fl", b'1'), ("all.zip/Zoë_1/b.fl", b'2'), ("all.zip/more.zip/late.fl", b'3')]);
}

#[test]
fn a_zip_past_a_limit_or_damaged_says_so() {
    let reasons = |archive: Vec<u8>| {
        let reason = |file: Submission| file.content.err().map_or(String::new(), |error| error.to_string());
        submission("z", archive).unpacked().into_iter().map(reason).collect::<Vec<_>>()
    };
    let pair = zip(&[("a", b"some text, some text"), ("b", b"more")]);
    // The directory's first entry states the unpacked size 24 bytes after its start.
    let size = pair.windows(4).position(|bytes| bytes == b"PK\x01\x02").unwrap() + 24;
    let stating = |bytes: u32| [&pair[..size], &bytes.to_le_bytes(), &pair[size + 4..]].concat();
    assert_eq!(reasons(stating(65 << 20)), ["With this file the zip unpacks to more than the limit of 64 MiB.", ""]);
    assert_eq!(reasons(stating(3)), ["This file of the zip is longer than the zip says.", ""]);
    assert!(reasons(pair[..size].to_vec())[0].contains("damaged or cut short"));
    let empty = zip(&[("a", b"")]);
    let nested = (0..2).fold(empty, |inner, _| zip(&[("in.zip", &inner)]));
    assert!(reasons(nested)[0].contains("within two others"));
    assert_eq!(
        reasons(zip(&vec![("a", &b""[..]); MAX_FILES + 1])),
        ["The zip has more files than the limit of 5,000."]
    );
    for at in 0..pair.len() {
        let mut damaged = pair.clone();
        damaged[at] ^= 0x55;
        let files = submission("z", damaged.clone()).unpacked();
        let is_sound = |content: Vec<u8>| [&b"some text, some text"[..], b"more", &damaged].contains(&&content[..]);
        assert!(files.into_iter().flat_map(|file| file.content).all(is_sound), "byte {at}");
    }
}

#[test]
fn only_known_litter_is_skipped_and_it_is_listed() {
    let work = [". Ravi_1/a.fl", ".hidden/a.fl", "._Ravi_2_a.fl", "x/.answer.fl", "../up.fl", ".github/a.fl", "~a.fl"];
    let litter =
        ["A/.git/HEAD", "A/.git/x/y", "A/.~lock.a.odt#", "A/._a.fl", "B\\THUMBS.DB", "B/~$a.docx", "B/.a.fl.swp"];
    let mut files: Vec<(&str, &[u8])> = work.iter().map(|&name| (name, RIGHT)).collect();
    files.extend(litter.iter().map(|&name| (name, &b"\x00\x05\x16\x07"[..])));
    let marks = class_marks(&files);
    let rows: Vec<_> = marks.csv.lines().skip(1).map(|row| row.split_once(",right,").unwrap().0).collect();
    assert_eq!(rows, work.map(|name| format!("\"{name}\"")));
    assert_eq!(marks.skipped, ["A/._a.fl", "A/.git/", "A/.~lock.a.odt#", "B/.a.fl.swp", "B/~$a.docx", "B\\THUMBS.DB"]);
    assert!(
        class_marks(&[("own.zip", &zip(&[(".DS_Store", b"")]))])
            .csv
            .contains("\"own.zip\",error,\"The zip has no file.")
    );
}

#[test]
fn a_file_that_can_hold_no_answer_gets_one_row_that_names_its_kind() {
    let word = zip(&[("[Content_Types].xml", b"<a/>"), ("word/document.xml", b"<a/>")]);
    let open = zip(&[("mimetype", b"text"), ("META-INF/manifest.xml", b"<a/>"), ("content.xml", b"<a/>")]);
    let kinds: [(&str, &[u8], &str); 9] = [
        ("a.docx", &word, "a Word document"),
        ("renamed.zip", &word, "a Word document"),
        ("a.XLSX", &zip(&[("a", b"1"), ("b", b"2")]), "an Excel spreadsheet"),
        ("a.odt", &open, "an OpenDocument text"),
        ("a", &open, "an OpenDocument file"),
        ("a.fl", b"%PDF-1.7\n1 0 obj", "a PDF"),
        ("scan.jpg", b"\xff\xd8\xff\xe0\0", "a JPEG picture"),
        ("a.jff", b"", "empty"),
        ("a.fl", b"\xef\xbb\xbf \r\n", "empty"),
    ];
    for (name, bytes, kind) in kinds {
        let within_two = zip(&[("inner.zip", &zip(&[(name, bytes)]))]);
        for file in [(name, bytes), ("class.zip", &within_two)] {
            let csv = class_marks(&[file]).csv;
            assert_eq!(csv.lines().count(), 2, "{csv}");
            assert!(csv.contains(&format!("{name}\",error,\"This file is {kind}")), "{csv}");
        }
    }
}

/// A zip of one empty file, with these bytes for its name, its flags and its extra fields.
fn named(name: &[u8], flags: u16, extra: &[u8]) -> Vec<u8> {
    let short = |number: usize| u16::try_from(number).unwrap().to_le_bytes();
    let facts = [&[20, 0], &flags.to_le_bytes()[..], &[0; 18], &short(name.len()), &short(extra.len())].concat();
    let local = [b"PK\x03\x04", &facts[..], name, extra].concat();
    let directory = [b"PK\x01\x02\x14\0", &facts[..], &[0; 14], name, extra].concat();
    let end = [&b"PK\x05\x06\0\0\0\0\x01\0\x01\0"[..], &short(directory.len()), &[0; 2], &short(local.len()), &[0; 4]];
    [local, directory, end.concat()].concat()
}

#[test]
fn a_name_in_a_zip_goes_by_the_unicode_field_then_the_flag_then_code_page_437() {
    const UTF8: u16 = 1 << 11;
    let field = |plain: &[u8], name: &str| {
        let length = u8::try_from(5 + name.len()).unwrap();
        [&[0x75, 0x70, length, 0, 1], &rawzip::crc32(plain).to_le_bytes()[..], name.as_bytes()].concat()
    };
    let path = |name: &[u8], flags, extra: &[u8]| paths(&named(name, flags, extra)).concat();
    assert_eq!(path(b"?ak", UTF8, &field(b"?ak", "Żak")), "Żak");
    assert_eq!(path(b"J\x94rg", 0, &field(b"before renaming", "Żak")), "Jörg");
    assert_eq!(path(b"J\x94rg", UTF8, &[]), "J\u{fffd}rg");
    assert_eq!(path(b"\x80\xa4\xb0\xe1\xfe\xff", 0, &[]), "Çñ░ß■\u{a0}");
    assert_eq!(path("Jo\u{308}rg\\a".as_bytes(), 0, &[]), "Jörg/a", "as macOS writes it");
    let folder = submission("z", named(b"ada\\", 0, &[])).unpacked().remove(0);
    assert_eq!(folder.content.unwrap_err().message(), "The zip has no file.");
}

#[test]
fn a_reason_carries_the_notes_on_the_reading() {
    let jflap = |label: &str| {
        let states = "<state id='0' name='p'><initial/></state><state id='1' name='q'><final/></state>";
        let transition = format!("<transition><from>0</from><to>1</to><read>{label}</read></transition>");
        format!("<structure><type>fa</type><automaton>{states}{transition}</automaton></structure>")
    };
    let teacher = read(&exercise("draw", "L", "let L = words(\"a|b\")"));
    for (label, note) in [("a,b", "commas and all"), ("a ", "reads its blank"), (" ", "reads its blank")] {
        let csv = teacher.mark_all([("s.jff".into(), Ok(jflap(label).into()))]).unwrap();
        assert!(csv.contains(",wrong,") && csv.contains(note), "{csv}");
        assert!(teacher.mark(&mut read(&jflap(label))).unwrap().reason.contains(note));
    }
    let csv = class_marks(&[("s.fl", &[b"# caf\xe9\n", RIGHT].concat())]).csv;
    assert!(csv.contains(",right,") && csv.contains("Note: s.fl is not UTF-8"), "{csv}");
}
