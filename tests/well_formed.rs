//! Which documents are refused, beside `xmllint`.

use forestlab::Workbook;
use std::process::Command;

const SOUND: [&str; 12] = [
    "<?xml version='1.0' encoding='UTF-8' standalone='no' ?><?pi?><?xml-stylesheet x?><a/><!-- - -->\n",
    "<a b = '&#9;&amp;&#x10FFFF;>'\n>\u{7f}\u{85}</a >",
    "<!DOCTYPE a [<!ENTITY e '&f;'><!ENTITY f '&#38;#60;'>]><a b='&e;'/>",
    "<!DOCTYPE a SYSTEM 'absent.dtd'><a b='&e;'>&f;</a>",
    "<!DOCTYPE a PUBLIC '-//x//y' \"absent.dtd\"[]><a/>",
    "<!DOCTYPE a[ <!ENTITY % p '<!ELEMENT a ANY>'> %p; <?pi x?> <!-- ] --> ] ><a/>",
    "<!DOCTYPE a [<!ELEMENT a ( b? , ( c | d )* )+ ><!ELEMENT b ( #PCDATA )>]><a/>",
    "<!DOCTYPE a [<!ATTLIST a><!ATTLIST a b ( x | 1 ) 'x' c ID #IMPLIED d CDATA #FIXED '%&lt;' >]><a/>",
    "<!DOCTYPE a [<!NOTATION n PUBLIC 'n' ><!ATTLIST a b NOTATION (n) #IMPLIED>]><a/>",
    "<!DOCTYPE a [<!NOTATION n SYSTEM 'n'><!ENTITY e SYSTEM 'e.png' NDATA n>]><a b='e'/>",
    "<!DOCTYPE a [<!ENTITY unused '&absent;<'>]><a/>",
    "<a><![CDATA[&e; <]]></a>",
];

/// Each with a part of our complaint.
const FAULTY: [(&str, &str); 45] = [
    ("<a b='&e;'/>", "not declared"),
    ("<!DOCTYPE a [<!ENTITY e '&f;'>]><a b='&e;'/>", "&f; is not declared"),
    ("<!DOCTYPE a [<!ENTITY e '&#60;'>]><a b='&e;'/>", "cannot hold `<`"),
    ("<!DOCTYPE a [<!ENTITY e '&e;'>]><a b='&e;'/>", "in a circle"),
    ("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml'>]><a b='&e;'/>", "is a file"),
    ("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.png' NDATA n>]><a>&e;</a>", "NDATA"),
    ("<!DOCTYPE a [<!ATTLIST a b CDATA '&e;'>]><a/>", "not declared"),
    ("<?xml version='1.0' standalone='yes'?><!DOCTYPE a SYSTEM 'absent.dtd'><a>&e;</a>", "not declared"),
    ("<a>\u{1}</a>", "U+0001"),
    ("<a b='\u{1b}'/>", "U+001B"),
    ("<a/>\u{c}", "U+000C"),
    ("<a><!-- \u{8} --></a>", "U+0008"),
    ("<a><![CDATA[\u{ffff}]]></a>", "U+FFFF"),
    ("<a>&#1;</a>", "U+0001"),
    ("<a b='&#xFFFE;'/>", "U+FFFE"),
    ("<a>&#xD800;</a>", "no reference"),
    ("<!DOCTYPE a [<!ENTITY e '&#2;'>]><a/>", "U+0002"),
    ("<a/>\u{a0}", "outside the root"),
    ("<a b\u{a0}='1'/>", "malformed"),
    ("<a b='1' b='2'/>", "malformed"),
    ("<a><!-- x ---></a>", "not well-formed"),
    ("\n<?xml version='1.0'?><a/>", "must come first"),
    ("<!-- x --><?xml version='1.0'?><a/>", "must come first"),
    ("<?xml encoding='UTF-8'?><a/>", "version"),
    ("<?xml version='2.0'?><a/>", "version"),
    ("<?xml version='1.0' standalone='maybe'?><a/>", "\"yes\" or \"no\""),
    ("<?xml version='1.0' standalone='no' encoding='UTF-8'?><a/>", "`?>`"),
    ("<?XML version='1.0'?><a/>", "small letters"),
    ("<a><? pi?></a>", "a name"),
    ("<a><?pi=1?></a>", "a blank"),
    ("<!doctype a><a/>", "<!DOCTYPE"),
    ("<!DOCTYPE a b><a/>", "SYSTEM or PUBLIC"),
    ("<!DOCTYPE a PUBLIC 'x'><a/>", "an address"),
    ("<!DOCTYPE a PUBLIC '{' 'x'><a/>", "public identifier"),
    ("<!DOCTYPE a [] b><a/>", "`>`"),
    ("<!DOCTYPE a [<![INCLUDE[]]>]><a/>", "a declaration such as"),
    ("<!DOCTYPE a [<!-- x -- y -->]><a/>", "`--`"),
    ("<!DOCTYPE a [<!ENTITY % p 'ANY'><!ELEMENT a %p;>]><a/>", "between declarations"),
    ("<!DOCTYPE a [<!ENTITY % p 'x'><!ENTITY e '%p;'>]><a/>", "between declarations"),
    ("<!DOCTYPE a [<!ENTITY e SYSTEM 'e.xml#b'>]><a/>", "whole file"),
    ("<!DOCTYPE a [<!ENTITY e 'x' y>]><a/>", "`>`"),
    ("<!DOCTYPE a [<!ELEMENT a(b)>]><a/>", "a blank"),
    ("<!DOCTYPE a [<!ELEMENT a (b) *>]><a/>", "No blank"),
    ("<!DOCTYPE a [<!ATTLIST a b TEXT #IMPLIED>]><a/>", "attribute's type"),
    ("<!DOCTYPE a [<!ATTLIST a b CDATA>]><a/>", "a blank"),
];

#[test]
fn only_what_is_well_formed_is_read() {
    let read = |text: &str| Workbook::default().bind("X", "x.xml", text.as_bytes());
    for text in SOUND {
        assert_eq!(read(text), Ok(()), "{text}");
    }
    for (text, why) in FAULTY {
        let error = read(text).expect_err(text).to_string();
        assert!(error.starts_with("x.xml:") && error.contains(why), "{text}: {error}");
    }
}

#[test]
#[ignore = "needs xmllint"]
fn xmllint_agrees() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let is_read = |text: &str| {
        std::fs::write(file.path(), text).unwrap();
        let output = Command::new("xmllint").args(["--nonet", "--noout"]).arg(file.path()).output();
        output.expect("xmllint is installed").status.success()
    };
    for text in SOUND {
        assert!(is_read(text), "{text}");
    }
    for (text, _) in FAULTY {
        assert!(!is_read(text), "{text}");
    }
}
