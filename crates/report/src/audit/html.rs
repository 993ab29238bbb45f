//! The audit as a page for an editor.

use std::fmt::Write;

use mtoh_engine::{CheckSummary, Checked};
use mtoh_oeis::Finding;
use mtoh_oeis::entry::{Entry, Formula, Verdict};

use super::{obstacle, text};
use crate::findings::{beside_formulas, list, more};
use crate::{escape, page};

/// Each section's anchor and title.
const SECTIONS: [(&str, &str); 4] = [
    ("errors", "Errors"),
    ("proved", "Proved conjectures"),
    ("warnings", "Warnings"),
    ("unchecked", "Not checked"),
];
const ERRORS: usize = 0;
const PROVED: usize = 1;
const WARNINGS: usize = 2;
const UNCHECKED: usize = 3;

/// Each card, with the section that it belongs in.
pub(super) fn items(file: &str, checked: &Checked) -> Vec<(usize, String)> {
    let card = |line: Option<u64>, body: &str| {
        let line = line.map_or(String::new(), |line| format!("line {line}"));
        let (title, place) = match checked.id() {
            // The readers take only `A` and digits for an A-number.
            Some(id) => (format!(r#"<a href="https://oeis.org/{id}">{id}</a>"#), vec![file, &line]),
            None => (safe(file), vec![&*line]),
        };
        let place: Vec<_> =
            place.into_iter().filter(|part| !part.is_empty() && Some(*part) != checked.id()).collect();
        format!(
            "<article>\n<h3>{title} <span class=\"note\">{}</span></h3>\n{body}</article>\n",
            safe(&place.join(", "))
        )
    };
    let section = |finding: &Finding| if finding.kind.is_warning() { WARNINGS } else { ERRORS };
    let mut items = Vec::new();
    match checked {
        Checked::Entry(entry, report) => {
            for formula in &report.formulas {
                let mut add = |section, body: String| items.push((section, card(Some(formula.line), &body)));
                match formula.verdict {
                    Verdict::Fails => add(ERRORS, fault(entry, formula)),
                    Verdict::NeedsRange => add(WARNINGS, fault(entry, formula)),
                    _ => {}
                }
                if let Some(premise) = formula.follows_from {
                    add(PROVED, proof(entry, formula, premise));
                }
            }
            for finding in beside_formulas(report) {
                let message = sentence(&format!("{}{}", finding.message, more(finding.unlisted)));
                items.push((
                    section(&finding),
                    card(Some(finding.line), &(written(entry, finding.line) + &message)),
                ));
            }
        }
        Checked::BFile(report) => {
            for wanted in [ERRORS, WARNINGS] {
                let findings: Vec<_> =
                    report.findings.iter().filter(|one| section(one) == wanted).cloned().collect();
                let body: String = list(&findings).lines().map(sentence).collect();
                items.extend((!body.is_empty()).then(|| (wanted, card(None, &body))));
            }
        }
        Checked::Unchecked { error, .. } => {
            let (line, why) = obstacle(error);
            items.push((UNCHECKED, card(line, &sentence(&why))));
        }
    }
    items
}

fn fault(entry: &Entry, formula: &Formula) -> String {
    let mut body = written(entry, formula.line);
    let _ = writeln!(body, "<p><code>{}</code> {}.</p>", safe(&formula.text), with_code(&formula.detail));
    body.extend(formula.correction.iter().map(|correction| to_paste("Suggested correction", correction)));
    body
}

fn proof(entry: &Entry, formula: &Formula, premise: u64) -> String {
    let mut body = written(entry, formula.line);
    let _ = writeln!(body, "<p><code>{}</code> follows from line {premise}:</p>", safe(&formula.text));
    body.push_str(&written(entry, premise));
    body.extend(formula.proof.iter().map(|proof| to_paste("Proof, ready to paste", proof)));
    body
}

/// The entry's line as it stands.
fn written(entry: &Entry, line: u64) -> String {
    entry.line(line).map_or(String::new(), |text| format!("<pre>{}</pre>\n", escape::html(text)))
}

fn to_paste(label: &str, text: &str) -> String {
    format!("<h4>{label}</h4>\n<pre class=\"paste\">{}</pre>\n", escape::html(text))
}

fn sentence(message: &str) -> String {
    let (first, rest) = message.split_at(message.ceil_char_boundary(1));
    format!("<p>{}.</p>\n", with_code(&(first.to_uppercase() + rest)))
}

/// Messages put what they quote between backticks.
fn with_code(message: &str) -> String {
    let message = safe(message);
    if message.matches('`').count() % 2 == 1 {
        return message;
    }
    let parts = message.split('`').enumerate();
    parts
        .map(|(at, part)| if at % 2 == 1 { format!("<code>{part}</code>") } else { part.to_owned() })
        .collect()
}

fn safe(text: &str) -> String {
    escape::html(&escape::line(text))
}

/// What stands before, between and after the sections, which have `counts` cards.
pub(super) fn frame(summary: &CheckSummary, counts: [u64; 4]) -> Vec<String> {
    // No text that is escaped holds this character.
    const CUT: char = '\0';
    let (mut links, mut sections) = (String::new(), String::new());
    for (at, ((anchor, title), count)) in SECTIONS.into_iter().zip(counts).enumerate() {
        if at == UNCHECKED && count == 0 {
            sections.push(CUT);
            continue;
        }
        let none = if count == 0 { "<p>None.</p>\n" } else { "" };
        let _ = writeln!(links, "<a href=\"#{anchor}\">{title} ({count})</a>");
        let _ = writeln!(sections, "<section id=\"{anchor}\">\n<h2>{title}</h2>\n{none}{CUT}</section>");
    }
    let rows = text::rows(summary);
    let table: String = rows
        .iter()
        .map(|(label, value)| format!("<tr><th scope=\"row\">{label}</th><td>{value}</td></tr>\n"))
        .collect();
    let body = format!(
        "<div class=\"audit\">\n<nav>\n{links}<a href=\"#summary\">Summary</a>\n</nav>\n{sections}\
         <section id=\"summary\">\n<h2>Summary</h2>\n<table>\n{table}</table>\n\
         <p class=\"note\">A formula that agrees holds for the listed terms, which is no proof. \
         One that is not understood may well be right.</p>\n</section>\n</div>\n"
    );
    page::document(&format!("Audit of {}", rows[0].1), &body).split(CUT).map(str::to_owned).collect()
}
