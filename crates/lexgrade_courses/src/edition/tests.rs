use bstr::{BStr, ByteSlice};

use super::*;
use crate::courses::Course::{self, *};

fn edition(labels: &[&str]) -> Edition {
    Edition { labels: labels.iter().map(|text| renaming(text).unwrap()).collect(), extension: None }
}

/// The edition's listing of `input`, which must turn back into ours.
fn listing(course: Course, labels: &[&str], input: &str) -> String {
    let (edition, spec, input) = (edition(labels), course.spec(), input.as_bytes());
    edition.check(spec).unwrap();
    let ours = spec.run(spec.flags, input).stdout;
    let theirs = edition.to_theirs(spec, input, &ours);
    assert_eq!(edition.to_ours(spec, input, &theirs).as_bstr(), ours.as_bstr());
    theirs.to_str().unwrap().into()
}

#[test]
fn only_the_label_changes_in_each_course() {
    let after_place = |listing: String| -> Vec<_> {
        listing.lines().map(|line| located_rest(line.as_bytes()).to_string()).collect()
    };
    let spike1 = listing(Spike1, &["id=name", "$EOF=$END"], "id name");
    assert_eq!(after_place(spike1), ["$name:id", "$name:name", "$END"]);
    let floyd = listing(Floyd, &["cr=newline", "string lit=text"], "cr \"1,1:cr\"\n");
    assert_eq!(after_place(floyd), ["identifier:cr", "text:\"1,1:cr\"", "newline"]);
    assert_eq!(
        listing(Datalog, &["EOF=END"], "EOF END"),
        "(ID,\"EOF\",1)\n(ID,\"END\",1)\n(END,\"\",1)\nTotal Tokens = 3\n"
    );
    assert_eq!(
        listing(Luca, &["IDENT=NAME"], "IDENT"),
        "<block>\n   <TOKEN kind=\"NAME\" line=\"1\" value=\"IDENT\"/>\n   \
         <TOKEN kind=\"EOF\" line=\"1\"/>\n</block>\n"
    );
    assert_eq!(
        listing(Oberon, &["keyword=reserved", "identifier=id"], "IF identifier \"> keyword:\""),
        "lexeme: <IF                  > reserved: IF\nlexeme: <identifier          > id\n\
         lexeme: <> keyword:          > string literal\n"
    );
}

fn located_rest(line: &[u8]) -> &BStr {
    crate::spec::entry::located(line).unwrap().1.as_bstr()
}

#[test]
fn a_line_inside_a_token_is_text_however_much_it_looks_like_an_entry() {
    let inside = "\n(EOF,\"\",4)\n(END,\"\",4)\r\n";
    for (label, open, close) in
        [("STRING", "'", "'"), ("COMMENT", "#|", "|#"), ("UNDEFINED", "'", "")]
    {
        let token = format!("{open}{inside}{close}");
        assert_eq!(
            listing(Datalog, &["EOF=END"], &token),
            format!("({label},\"{token}\",1)\n(END,\"\",4)\nTotal Tokens = 2\n")
        );
    }
}

#[test]
fn every_label_that_a_course_prints_can_be_renamed() {
    for course in Course::ALL {
        let spec = course.spec();
        let labels: Vec<_> =
            Labels::of(spec).names.iter().map(|name| format!("{name}=new {name}")).collect();
        let labels: Vec<_> = labels.iter().map(String::as_str).collect();
        let theirs = listing(course, &labels, &course.writer(1).write(3_000));
        let entries = spec.reader.listing(theirs.as_bytes(), usize::MAX).entries;
        let is_no_label =
            |label: &[u8]| ["", "Total", "block", "/block"].contains(&&*label.to_str_lossy());
        for entry in entries.iter().filter(|entry| !is_no_label(entry.label)) {
            assert!(entry.raw.contains_str("new "), "{}", entry.raw.as_bstr());
        }
        assert!(entries.len() > 100, "{course:?}");
    }
}

#[test]
fn a_label_that_the_edition_has_dropped_is_not_taken_for_ours() {
    let to_ours = |labels, listing: &str| {
        edition(labels).to_ours(Datalog.spec(), b"", listing.as_bytes()).into_owned()
    };
    assert_eq!(to_ours(&["EOF=END", "EOF=END"], "(EOF,\n(END,\n"), b"(END,\n(EOF,\n");
    assert_eq!(to_ours(&["ID=ADD", "ADD=PLUS"], "(ADD,\n(PLUS,\n(ID,"), b"(ID,\n(ADD,\n(PLUS,");
    assert_eq!(to_ours(&["ID=ADD", "ADD=ID"], "(ADD,\n(ID,"), b"(ID,\n(ADD,");
}

#[test]
fn a_label_that_cannot_work_is_refused() {
    let error = |labels| edition(labels).check(Datalog.spec()).unwrap_err().to_string();
    assert!(error(&["END=EOF"]).contains("datalog_scan has no label 'END'"));
    assert!(error(&["EOF=END", "EOF=FIN"]).contains("two new names"));
    assert!(error(&["EOF=ID"]).contains("both 'EOF' and 'ID'"));
    assert!(error(&["EOF=END", "ID=END"]).contains("both 'EOF' and 'ID'"));
    for text in ["EOF", "EOF=", "EOF=A,B", "EOF=A\nB", "EOF=1", "EOF=A=B"] {
        assert!(renaming(text).is_err(), "{text}");
    }
}

#[test]
fn an_extension_is_one_plain_word_that_no_listing_has() {
    assert_eq!(extension(".dream").unwrap(), "dream");
    for text in ["", ".", "a/b", "a\\b", "..", "a.b", "a b", "out", "LEXO", "args"] {
        assert!(extension(text).is_err(), "{text}");
    }
    let edition = Edition { extension: Some("x".into()), ..Edition::default() };
    let listings = Course::ALL.map(|course| edition.listing_extension(course.spec()));
    assert_eq!(listings, ["lexo", "out", "out", "x.out", "out"]);
}
