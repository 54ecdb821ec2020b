//! Tells the kinds of file that people hand in by mistake: office documents, pictures and other archives.

use super::zip;

/// How a file starts, and its kind.
const SIGNATURES: [(&[u8], &str); 10] = [
    (b"%PDF-", "a PDF"),
    (b"{\\rtf", "a Rich Text document (.rtf)"),
    (b"\xd0\xcf\x11\xe0", "an older Office document (.doc, .xls or .ppt)"),
    (b"\x89PNG", "a PNG picture"),
    (b"\xff\xd8\xff", "a JPEG picture"),
    (b"GIF87a", "a GIF picture"),
    (b"GIF89a", "a GIF picture"),
    (b"Rar!\x1a", "a RAR archive"),
    (b"7z\xbc\xaf", "a 7-Zip archive"),
    (b"\x1f\x8b", "a gzip archive"),
];

/// Documents that are zips inside: the extension, a path that only they have, and the kind.
const PACKAGES: [(&str, Option<&str>, &str); 11] = [
    ("docx", Some("word/document.xml"), "a Word document (.docx)"),
    ("xlsx", Some("xl/workbook.xml"), "an Excel spreadsheet (.xlsx)"),
    ("pptx", Some("ppt/presentation.xml"), "a PowerPoint presentation (.pptx)"),
    ("odt", None, "an OpenDocument text (.odt)"),
    ("ods", None, "an OpenDocument spreadsheet (.ods)"),
    ("odp", None, "an OpenDocument presentation (.odp)"),
    ("odg", Some("META-INF/manifest.xml"), "an OpenDocument file"),
    ("pages", Some("Index/Document.iwa"), "a document of Pages, Numbers or Keynote"),
    ("epub", Some("META-INF/container.xml"), "an e-book (.epub)"),
    ("jar", None, "a Java program (.jar)"),
    ("goodnotes", None, "a GoodNotes notebook"),
];

/// With its article. `None` for any other file, and for a plain zip.
pub fn kind(file: &str, bytes: &[u8]) -> Option<&'static str> {
    if zip::is_zip(bytes) {
        return package(file, bytes);
    }
    if bytes.get(4..8) == Some(b"ftyp") && bytes.starts_with(&[0]) {
        return Some("a photo or a video");
    }
    SIGNATURES.iter().find(|(start, _)| bytes.starts_with(start)).map(|&(_, kind)| kind)
}

fn package(file: &str, bytes: &[u8]) -> Option<&'static str> {
    let extension = file.rsplit_once('.').map_or("", |(_, extension)| extension);
    let by_extension = PACKAGES.iter().find(|(own, ..)| own.eq_ignore_ascii_case(extension));
    let by_content = || {
        let paths = zip::paths(bytes);
        PACKAGES.iter().find(|(_, own, _)| paths.iter().any(|path| Some(path.as_str()) == *own))
    };
    by_extension.or_else(by_content).map(|&(.., kind)| kind)
}
