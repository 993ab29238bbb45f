//! Which lines are facts, and which are conjectures.

use mtoh_oeis::entry::{Entry, Standing};

const RULE: &str = "a(n) = 2*a(n-1)";
const SERIES: &str = "G.f.: 1/(1-2*x)";
const BY_ADA: &str = " - _Ada Byron_, Jan 01 2020";
const BY_BOB: &str = " - _Bob Brown_, Feb 02 2021";

/// A line with no tag is a formula line. `$R` and `$G` stand for formulas, and `@A` and `@B` for credits.
fn entry(lines: &[&str]) -> Entry {
    let line = |line: &&str| {
        let text = line.replace("$R", RULE).replace("$G", SERIES).replace("@A", BY_ADA).replace("@B", BY_BOB);
        if text.starts_with('%') { format!("{text}\n") } else { format!("%F {text}\n") }
    };
    let text = lines.iter().map(line).collect::<String>() + "%S 1,2,4,8,16,32,64,128,256,512\n%O 0,2";
    Entry::parse_all(&text).unwrap().remove(0)
}

/// `expected` has a letter for each line: Stated, Doubtful or Conjectured, or a dot for either of the last two.
#[track_caller]
fn assert_standings(expected: &str, lines: &[&str]) {
    let entry = entry(lines);
    let letter = |(line, wanted): (u64, char)| match entry.standings().of_line(line) {
        Standing::Stated => 'S',
        _ if wanted == '.' => '.',
        Standing::Doubtful => 'D',
        Standing::Conjectured => 'C',
    };
    assert_eq!(expected.len(), lines.len());
    assert_eq!((1..).zip(expected.chars()).map(letter).collect::<String>(), expected, "{lines:?}");
}

/// For each formula of the line, whether it is a conjecture.
fn conjectures(line: &str) -> Vec<bool> {
    let entry = entry(&[line]);
    entry
        .check(None)
        .unwrap()
        .formulas
        .iter()
        .map(|formula| entry.standings().is_conjecture(formula))
        .collect()
}

#[test]
fn a_mark_may_stand_before_the_formula_after_it_or_in_the_credit() {
    for line in [
        "Conjecture: $R.",
        "Empirical $G.@A",
        "[Empirical] $R.",
        "Apparently $R.",
        "It appears that $R.",
        "It seems that $R.",
        "Probably $R.",
        "$R (conjectured).@A",
        "$R (?).",
        "$R (guessed).",
        "$R [unproved].",
        "$R (checked up to n=500).",
        "$R. - conjectured by _Ada Byron_, Jan 01 2020",
        "$R. Proposed by _Ada Byron_, Jan 01 2020",
        "$R.@A [Conjectured]",
        "%N Conjecturally, $R.",
    ] {
        assert_eq!(conjectures(line).first(), Some(&true), "{line}");
        assert_standings("C", &[line]);
    }
}

#[test]
fn a_mark_governs_the_rest_of_its_line_but_no_earlier_sentence() {
    assert_eq!(conjectures("Conjecture: $R. $G.@A"), [true, true]);
    assert_eq!(conjectures("$R. $G (conjectures).@A"), [true, true]);
    assert_eq!(conjectures("$G. Conjecture: $R."), [false, true]);
    assert_eq!(conjectures("$R. Empirical $G."), [false, true]);
    assert_eq!(conjectures("$R. The square root appears to have integer coefficients."), [false]);
    assert_eq!(conjectures("$R (proving the A. Byron conjecture)."), [false]);
    assert_eq!(conjectures("$R. [This seems to say little.]"), [false]);
    assert_eq!(conjectures("$R (which settles the conjecture)."), [false]);
}

#[test]
fn a_hint_is_enough_to_make_a_line_no_fact() {
    for line in ["Perhaps $R.", "Is $R?", "$R for all known terms.", "If so, $R.", "$R (found by gfun)."] {
        assert_standings("D", &[line]);
    }
    assert_standings("SSD", &["%N Powers of two.", "$R.@A", "%t LinearRecurrence[{2}, {1}, 20]"]);
}

#[test]
fn a_heading_governs_its_block() {
    let heading = "Conjectures from _Ada Byron_, Jan 01 2020: (Start)";
    assert_standings("SCCCS", &["$R.", heading, "$R.", "$G. (End)", "$R.@B"]);
    assert_standings("CCC.S", &[heading, "$R.", "$G.", "(End)", "$R.@B"]);
    assert_standings("SCCC", &["From _Ada Byron_, Jan 01 2020: (Start)", "Conjectures:", "$R.", "$G. (End)"]);
    assert_standings("CCCD", &["Conjectures:", "$R;", "$G.@A", "$R.@B"]);
    assert_standings("CCS", &["Conjectures from _Ada Byron_, Jan 01 2020", "$R.@A", "$G.@B"]);
    assert_standings("CS", &["Appears to be a bisection of something.@A", "$G.@B"]);
    assert_standings("C..C", &["Conjectures: (Start)", "$R.", "$G.@A", "$G. (End)"]);
}

#[test]
fn a_block_that_is_never_closed_leaves_no_fact_below_it() {
    assert_standings("CCDD", &["Conjectures from _Ada Byron_, Jan 01 2020: (Start)", "$R.", "$G.@B", "$R."]);
}

#[test]
fn a_line_that_may_restate_a_conjecture_is_no_fact() {
    assert_standings("CD", &["Conjecture: $R.@A", "$G.@A"]);
    assert_standings("CD", &["Conjecture: $R.@A", "$G."]);
    assert_standings("CDD", &["It appears that $R.", "$G.@A", "a(n) = 2^n.@B"]);
    assert_standings("CDD", &["Empirical: $R.", "$G.@A", "a(n) = 2^n.@B"]);
    assert_standings("CD", &["Conjecture: $R.@A", "Equivalently, a(n) = 2^n.@B"]);
    assert_standings("C.", &["Conjecture: $R.@A", "a(n) = 2^n, by the conjecture.@B"]);
    assert_standings("SCS", &["$G.@A", "Conjecture: $R.@A", "a(n) = 2^n.@B"]);
}

#[test]
fn a_remark_may_question_other_lines() {
    assert_standings("DD.", &["$R.@A", "$G.@A", "The formulas above are only conjectured.@B"]);
    assert_standings("D.", &["$R.@A", "The conjecture holds for n < 1000.@B"]);
    assert_standings("S.D", &["$R.@A", "The formulas below are empirical.@A", "$G.@B"]);
    assert_standings(".D", &["%C The recurrence has not been proved.", "$R.@A"]);
    assert_standings(
        "SC.D",
        &["$G.", "Conjecture: $R.@A", "The above conjecture is true.@B", "a(n) = 2^n.@A"],
    );
}
