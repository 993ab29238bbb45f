//! `mtoh check` and `mtoh guess` on an entry in each of its forms. The entries are our own.

use serde_json::{Value, json};

use crate::support::{mtoh_with_input, strings};

const NAME: &str = "a(n) = 2^n - 1.";
const TERMS: &str = "0,1,3,7,15,31,63,127,255,511,1023,2047";
const COMMENT: &str = "A000079 has one more.";
const LINK: &str = r#"<a href="/index/Rec#order_02">Index entries for linear recurrences with constant coefficients</a>, signature (3,-2)."#;
/// Each line, and the verdict on it if it has a formula.
const FORMULAS: [(&str, Option<&str>); 8] = [
    ("G.f.: x/((1-x)*(1-2*x)). - _Ada K. Byron_, Dec 10 2015", Some("agrees")),
    ("a(n) = 2*a(n-1) + 2 for n > 0. - _Ada K. Byron_", Some("fails")),
    ("a(n) = 2^n + 1 - _Ada K. Byron_", Some("fails")),
    ("From _Ada Byron_: (Start)", None),
    ("a(n) < 2^n.", Some("agrees")),
    ("a(n) = 3*a(n-1) - 2*a(n-2) for n > 1. [Corrected by _Émile du Pont_]", Some("agrees")),
    ("(End)", None),
    ("The terms are all odd, but for one.", Some("not understood")),
];
/// Its first list is only a step, so it is never said to fail.
const PROGRAM: [&str; 2] = ["LinearRecurrence[{2}, {1}, 12];", "% - 1"];
const LINKS: &str = "(list; graph; refs; listen; history; text; internal format)";

fn sections() -> [(&'static str, char, Vec<&'static str>); 6] {
    [
        ("OFFSET", 'O', vec!["0,3"]),
        ("COMMENTS", 'C', vec![COMMENT]),
        ("LINKS", 'H', vec![LINK]),
        ("FORMULA", 'F', FORMULAS.map(|(line, _)| line).to_vec()),
        ("MATHEMATICA", 't', PROGRAM.to_vec()),
        ("KEYWORD", 'K', vec!["nonn,easy"]),
    ]
}

fn internal(id: &str) -> String {
    let lines = |(_, tag, lines): (_, char, Vec<&'static str>)| {
        lines.into_iter().map(move |line| format!("%{tag} {id} {line}\n"))
    };
    format!(
        "%I {id}\n%S {id} {TERMS}\n%N {id} {NAME}\n{}\n",
        sections().into_iter().flat_map(lines).collect::<String>()
    )
}

fn object(number: u32) -> Value {
    json!({
        "number": number, "data": TERMS, "name": NAME, "comment": [COMMENT], "link": [LINK],
        "formula": FORMULAS.map(|(line, _)| line), "mathematica": PROGRAM, "xref": [],
        "keyword": "nonn,easy", "offset": "0,3", "references": 7,
    })
}

/// The page's text: `head` has the A-number and the name, and `after` follows a heading and a line.
fn page(head: &str, (after_heading, after_line): (&str, &str)) -> String {
    let mut text = format!("{head}\n{} {LINKS}\n", TERMS.replace(',', ", "));
    for (heading, _, lines) in sections() {
        text += &format!("{heading}{after_heading}");
        for line in lines {
            text +=
                &line.replace(r#"<a href="/index/Rec#order_02">"#, "").replace("</a>", "").replace('_', "");
            text += after_line;
        }
    }
    text + "STATUS\napproved\n"
}

fn in_site(entries: &str) -> String {
    format!(
        "login\nSearch: seq:1,3,7\nDisplaying 1-2 of 2 results found.\tpage 1\n{entries}page 1\nLookup | Welcome | Wiki\n"
    )
}

fn saved_page(id: &str) -> String {
    let mut html = format!(
        "<!DOCTYPE html>\n<html><head><title>{id} - OEIS</title>\n<script>if (1<a) x = '<p>OFFSET<p>'</script></head>\n\
         <div class=seqnum>\n  {id}\n</div>\n<div\n class=seqname>{NAME}</div>\n<div>2</div>\n<div>{}</div>\n\
         <div>(<a href=\"/list\">list</a>;\n<a title=\"a > b\">graph</a>;\n refs; internal format)</div>\n",
        TERMS.replace(',', ", ")
    );
    for (heading, _, lines) in sections() {
        html += &format!("<div class=sectname>{heading}</div>\n");
        for line in lines {
            let line = line.replace("< ", "&lt; ").replace(" > ", " &gt; ").replace('+', "&#43;");
            let line = line.replace(" _", " <a href=\"/wiki/User:Someone\">").replace('_', "</a>");
            html += &format!("\n<div class=sectline>{line}</div>\n");
        }
    }
    html
}

/// Each form, and the A-numbers in it.
fn forms() -> Vec<(String, &'static [&'static str])> {
    let (one, two): (&[&str], &[&str]) = (&["A900001"], &["A900001", "A900002"]);
    let old = |results| json!({ "greeting": "Greetings", "query": "1,3,7", "count": 2, "results": results });
    let both = json!([object(900001), object(900002)]);
    let result = |id| page(&format!("{id}\t\t{NAME}\t\t+30\n12"), ("\t\n", "\n\n"));
    vec![
        (internal("A900001"), one),
        (
            format!(
                "# Greetings\n\nSearch: 1,3,7\n\n{}{}# Terms of use\n",
                internal("A900001"),
                internal("A900002")
            ),
            two,
        ),
        (format!("{:#}", object(900001)), one),
        (object(900001).to_string(), one),
        (format!("{:#}", old(json!([object(900001)]))), one),
        (old(both.clone()).to_string(), two),
        (format!("{both:#}"), two),
        (format!("```json\n// Saved today\n{both:#}\n```\n"), two),
        (format!("{}\n{}\n", object(900001), object(900002)), two),
        (in_site(&page(&format!("A900001\t\t{NAME}\n(Formerly M0001 N0001)\t\t52"), ("\t\n", "\n"))), one),
        (page(&format!("A900001 - OEIS\nA900001\n{NAME}\n52"), ("\n", "\n")), one),
        (page(&format!("A900001 {NAME}"), (" ", "\r\n")), one),
        (in_site(&(result("A900001") + &result("A900002"))), two),
        (saved_page("A900001"), one),
    ]
}

fn formulas(text: &str) -> Vec<Value> {
    mtoh_with_input(&["check", "-", "--format", "json"], text).exits(1).json()["formulas"]
        .as_array()
        .unwrap()
        .clone()
}

#[test]
fn every_form_gives_the_same_verdicts() {
    let in_formulas = FORMULAS.iter().filter_map(|(_, verdict)| *verdict);
    let expected: Vec<_> =
        ["agrees", "agrees"].into_iter().chain(in_formulas).chain(["not understood"]).collect();
    for (text, ids) in forms() {
        let found = formulas(&text);
        let found: Vec<_> = found
            .iter()
            .map(|one| (one["entry"].as_str().unwrap(), one["verdict"].as_str().unwrap()))
            .collect();
        let expected: Vec<_> =
            ids.iter().flat_map(|id| expected.iter().map(|verdict| (*id, *verdict))).collect();
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn words_after_a_minus_sign_are_no_credit_by_themselves() {
    let text = page("A900001 Words.", ("\n", "\n")).replace("+ 1 - Ada K. Byron", "+ 1 - Bell Numbers");
    let found = formulas(&text);
    let formula = found.iter().find(|one| one["formula"].as_str().unwrap().contains("2^n + 1")).unwrap();
    assert_eq!(formula["verdict"], "not understood");
}

#[test]
fn a_line_number_leads_to_its_formula() {
    for (text, ids) in forms() {
        // JSON on one line is numbered as if it were laid out.
        let values = serde_json::Deserializer::from_str(&text).into_iter::<Value>();
        let laid_out: Result<String, _> =
            values.map(|value| value.map(|value| format!("{value:#}\n"))).collect();
        let lines: Vec<_> = laid_out.as_ref().unwrap_or(&text).lines().collect();
        let wanted: Vec<_> =
            (1..).zip(lines).filter(|(_, line)| line.contains("G.f.")).map(|(at, _)| at).collect();
        let found = formulas(&text);
        let series = found.iter().filter(|one| one["formula"].as_str().unwrap().starts_with("G.f."));
        assert_eq!(series.map(|one| one["line"].as_u64().unwrap()).collect::<Vec<_>>(), wanted, "{text}");
        assert_eq!(wanted.len(), ids.len());
    }
}

#[test]
fn guess_takes_every_form() {
    for (text, ids) in forms() {
        let run = mtoh_with_input(&["guess", "-", "--format", "json"], &text);
        match ids.len() {
            1 => assert_eq!(strings(&run.exits(0).json()["signature"]), ["3", "-2"], "{text}"),
            _ => run.refuses(&["2 entries"]),
        }
    }
}

#[test]
fn what_holds_no_whole_entry_is_refused_with_the_cause() {
    let refused = |text: &str, words| mtoh_with_input(&["check", "-"], text).refuses(words);
    refused(r#"{"greeting": "Greetings", "count": 0, "results": null}"#, &["no entry"]);
    refused("null\n", &["no entry"]);
    refused(&object(900001).to_string()[..200], &["bad JSON", "column 200"]);
    refused(r#"{"number": 900001, "name": "Nothing yet."}"#, &["no terms", "\"data\""]);
    refused("A900001 Powers.\n1, 2, 4, 8, 1\n6, 32, 64\nOFFSET\n0,2\n", &["line 2", "inside a term"]);
}

#[test]
fn slips_are_warnings_and_idioms_are_not() {
    let warned = |lines: &str| {
        let entry = format!("%S {TERMS}\n%O 0,3\n{lines}\n");
        let report = mtoh_with_input(&["check", "-", "--format", "json"], &entry).exits(0).json();
        let warnings = report["warnings"].as_array().unwrap().clone();
        let text = mtoh_with_input(&["check", "-"], &entry).stdout;
        assert!(warnings.iter().all(|one| text.contains(one["message"].as_str().unwrap())), "{text}");
        warnings.iter().map(|one| one["line"].as_u64().unwrap()).collect::<Vec<_>>()
    };
    for slip in [
        "%N Expansion of x/((1-x)*(1-2*x).",
        "%F a(n) = (2^n - 1)).\n%F See (above).",
        "%F a(n) = 2^n - 1).",
        "%F a(n) = Sum_{k=1..n) q(k).",
        "%F a(n) = (2^n - 1.\n%F 2) See above.",
        "%F a(n) = (2^n - 1.\n%F a(n) = 2^n - 1 for n >= 0.",
        &format!("%H {}", LINK.replace("02", "05")),
    ] {
        assert_eq!(warned(slip), [3], "{slip}");
    }
    for idiom in [
        "%F From _Ada Byron_, Dec 10 2015: (Start)\n%F 1) a(n) = 2^n - 1.\n%F ii) Either a) this or b) that. (End)",
        "%F The ratio lies in [0,1), in (0,1], in ]0,1] and in [0,1[.",
        "%F G.f.: x/((1-x)*\n%F (1-2*x)).",
        "%F q(n) = { 1 if n is odd,\n%F { 0 otherwise.",
        "%F q = 1/(1 + 1/(2 + 1/(3 + ...",
        &format!("%H {LINK}"),
        &format!("%H {}", LINK.replace("3,-2", "3,0,...,0,1")),
    ] {
        assert_eq!(warned(idiom), [0; 0], "{idiom}");
    }
}
