use super::*;
use crate::automaton::bottom_up::Labelling;
use crate::testing::budget;

fn read_document(text: &str) -> crate::base::error::Result<document::Document> {
    document::read(text, bundle::Sources::default(), &mut Default::default())
}

fn reason(schema: &str, xml: &str) -> String {
    let (schema, forest) = (dtd::read(schema, &budget()).unwrap(), read_document(xml).unwrap().forest);
    Labelling::of(&schema, &forest).reason(&schema, &forest).to_string()
}

#[test]
fn only_elements_count_and_entities_may_hold_them() {
    let text = "<?xml version='1.0'?><!DOCTYPE a [<!ENTITY e '<b>&f;</b>'><!ENTITY f \"x>&#60;c/>\"><!-- it's ] --><!ELEMENT a ANY>]>\n<a x='>'>&e;&amp;<!-- <d/> --><![CDATA[<d/>]]>&#38;<x:e/></a>";
    let read = read_document(text).unwrap();
    assert_eq!((read.forest.to_string().as_str(), dtd::root(&read.dtd.unwrap().text)), ("a(b(c)+x:e)", Some("a")));
    assert_eq!(
        read_document(&format!("{}{}", "<a>".repeat(200_000), "</a>".repeat(200_000))).unwrap().forest.len(),
        200_000
    );
}

#[test]
fn parameter_entities_and_conditional_sections_shape_the_models() {
    let schema = "<!ENTITY % draft 'IGNORE'><!ENTITY % draft 'INCLUDE'><!ENTITY % one 'b'><!ENTITY % two '%one;, c?'>
        <![%draft;[<!ELEMENT a ANY> <![INCLUDE[ ]]> ]]> <![ INCLUDE [<!ELEMENT a (%two;)+>]]>
        <!ATTLIST a x CDATA '>'><!ELEMENT %one; EMPTY><!ELEMENT c (#PCDATA | a)*>";
    assert_eq!(reason(schema, "<a><b/><b/><c><a><b/></a></c></a>"), "The root gets a, which is accepted.");
    assert_eq!(
        reason(schema, "<c><a><b/></a><a><b/><c/><c/></a></c>"),
        "The run stops at /c/a[2], on line 1. Child 3 is c, but b, or the end, must come there."
    );
    assert_eq!(reason(schema, "<a/>"), "The run stops at /a, on line 1. There are no children, but b must come there.");
    assert_eq!(reason(&dtd::with_root(schema, Some("a")), "<b/>"), "Root 1 is b, but a must come there.");
}

#[test]
fn an_external_entity_is_named_and_can_be_supplied() {
    let schema = "<!ENTITY % more PUBLIC 'x' 'https://example.invalid/more.mod'> %more; <!ELEMENT a (b)>";
    assert!(dtd::read(schema, &budget()).unwrap_err().message().contains("needs https://example.invalid/more.mod"));
    assert!(
        reason(&dtd::with_file(schema, "folder/more.mod", "<!ELEMENT b EMPTY>"), "<a><b/></a>").contains("accepted")
    );
    assert!(dtd::read(&schema.replace("(b)", "EMPTY"), &budget()).unwrap().caveat.ends_with("not read: more.mod."));
    assert!(
        read_document("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a>&e;</a>").err().unwrap().message().contains("e.xml")
    );
}

#[test]
fn a_dtd_takes_the_supplied_file_beside_it_and_errors_name_that_file() {
    let supplied = [("v1/m.mod", "<!ELEMENT a ANY>"), ("v2/m.mod", "\n<!ELEMENT a (b,,b)>")]
        .map(|(path, text)| bundle::Supplied { path: path.into(), text: text.into() });
    let read = |file: &str| {
        let bundle = bundle::Bundle::new(file, "<!ENTITY % m SYSTEM 'm.mod'>\n%m;\n", &supplied)?;
        dtd::read(&bundle.text, &budget()).map_err(|error| bundle.locate(error))
    };
    assert_eq!(read("v1/d.dtd").unwrap().states, ["a"]);
    assert!(read("v2/d.dtd").unwrap_err().to_string().starts_with("v2/m.mod:2:16: "));
    let namesakes = supplied.clone().map(|one| bundle::Supplied { path: "m.mod".into(), ..one });
    let error = bundle::Bundle::new("d.dtd", "<!ENTITY % m SYSTEM 'm.mod'>", &namesakes).err().unwrap();
    assert!(error.message().starts_with("Two files have the name m.mod"));
}

#[test]
fn names_may_be_in_any_script() {
    assert_eq!(read_document("<a><नमस्ते/><ชื่อ/></a>").unwrap().forest.len(), 3);
}

#[test]
fn entity_expansion_is_bounded() {
    let laughs = |sign: &str, declared: &str| {
        (1..30)
            .map(|level| format!("<!ENTITY {declared}e{level} '{}'>", format!("{sign}e{};", level - 1).repeat(10)))
            .collect::<String>()
    };
    assert!(
        read_document(&format!(
            "<!DOCTYPE a [<!ENTITY e0 'hahahahahahahahahahahahahahahahahahahahahahahahahahahaha'>{}]><a>&e29;</a>",
            laughs("&", "")
        ))
        .err()
        .unwrap()
        .is_limit()
    );
    assert!(dtd::read(&format!("<!ENTITY % e0 'ha'>{}", laughs("%", "% ")), &budget()).unwrap_err().is_limit());
    assert!(read_document("<!DOCTYPE a [<!ENTITY e '&e;'>]><a>&e;</a>").err().unwrap().is_limit());
    assert!(dtd::read("<!ENTITY % e '&#37;e;'> %e;", &budget()).unwrap_err().is_limit());
}

#[test]
fn errors_say_where_and_why() {
    for (text, place, why) in [
        ("<a><b></a>", "</a>", "Expected </b>"),
        ("<a><b>", "<b>", "never closed"),
        ("<a/><b/>", "<b/>", "one root element"),
        ("<a x=1/>", "<a x=1/>", "attribute is malformed"),
        ("<a>1 < 2</a>", "< 2</a>", "&lt;"),
        ("<a>&nbsp;</a>", "&nbsp;", "not declared"),
        ("<a x='1'y='2'/>", "<a x='1'y='2'/>", "attribute is malformed"),
        ("<a x='<'/>", "<a x='<'/>", "&lt;"),
        ("<a x='a&b'/>", "<a x='a&b'/>", "&amp;"),
        ("<a>&#xZZ;</a>", "&#xZZ;", "&amp;"),
        ("<a>]]></a>", "]]>", "closes nothing"),
        ("<!DOCTYPE a><!DOCTYPE b><a/>", "<!DOCTYPE b>", "second DOCTYPE"),
        ("<!ELEMENT a (#PCDATA | b)>", ">", "(#PCDATA | a | b)*"),
        ("<!ELEMENT (b | c) - - EMPTY>", "(", "SGML"),
        ("<a/>tail", "tail", "outside the root"),
        ("<a><!-- x</a>", "<", "not well-formed"),
        ("<!DOCTYPE a [<!ELEMENT a (b,)>]><a/>", ")", "an element's name"),
        ("<!ELEMENT a (b, c | d)>", "|", "both `,` and `|`"),
        ("<!ELEMENT a (b)\n<!ELEMENT b EMPTY>", "<!ELEMENT", "Expected `>`"),
        ("<!ELEMENT a EMPTY><!ELEMENT a ANY>", "a", "declared already"),
        ("<!ELEMENT a (%x;)>", "%x;", "not declared"),
        ("<![INCLUDE[ <!ELEMENT a ANY>", "<![", "never closed"),
    ] {
        let error =
            if is_document(text).unwrap() { read_document(text).err() } else { dtd::read(text, &budget()).err() };
        let error = error.unwrap_or_else(|| panic!("{text} was read"));
        assert!(text[error.span().unwrap()] == *place && error.message().contains(why), "{text}: {error:?}");
    }
}

#[test]
fn one_supplied_file_does_not_stand_for_two() {
    let schema = "<!ENTITY % a SYSTEM 'part.ent'> %a; <!ENTITY % b SYSTEM 'sub/part.ent'> %b;";
    let with_one = dtd::with_file(schema, "part.ent", "<!ELEMENT r (x)>");
    assert!(dtd::read(&with_one, &budget()).unwrap_err().message().contains("needs sub/part.ent"));
    let with_both = dtd::with_file(&with_one, "part.ent", "<!ELEMENT x EMPTY>");
    assert!(reason(&with_both, "<r><x/></r>").contains("accepted"));
}

#[test]
fn entities_come_from_the_dtd_and_from_supplied_files_and_keep_their_lines() {
    let supplied = [bundle::Supplied { path: "book/ch.xml".into(), text: "<?xml version='1.0'?>\n\n<c/>".into() }];
    let dtd = Some("<!ENTITY part '<p/>'> <!ENTITY chapter SYSTEM 'ch.xml'>");
    let text = "<!DOCTYPE r SYSTEM 'r.dtd'>\n<r>\n&part;\n&chapter;</r>";
    let mut notes = crate::base::notes::Notes::default();
    let sources = bundle::Sources { file: "book/r.xml", supplied: &supplied, dtd };
    let forest = document::read(text, sources, &mut notes).unwrap().forest;
    let origins: Vec<String> = (0..3).map(|node| forest.origin(node).unwrap().to_string()).collect();
    assert_eq!(forest.to_string(), "r(p+c)");
    assert_eq!(origins, ["line 2 of r.xml", "line 3 of r.xml", "line 3 of ch.xml"]);
    assert!(notes.is_empty());
    document::read(text, bundle::Sources::default(), &mut notes).unwrap();
    assert!(notes.iter().all(|note| note.contains("&part; were taken for text")) && !notes.is_empty());
}
