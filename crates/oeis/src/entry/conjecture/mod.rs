//! Which lines an entry states as facts, and which as conjectures.
//!
//! A conjecture must never pass for a fact, so any hint of one takes a line out of the facts. Only a plain
//! mark makes it a conjecture.

mod marks;

use std::collections::BTreeMap;
use std::ops::Range;

use super::{Entry, Formula};
use marks::Line;

/// How firmly a line is stated.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Standing {
    /// Nothing suggests that it is unproved.
    Stated,
    /// It may be a conjecture, or rest on one.
    Doubtful,
    /// It is marked as conjectured or empirical.
    Conjectured,
}

/// The standing of an entry's name and of each of its formula lines, with the start of the line that no mark governs.
#[derive(Clone, Debug)]
pub struct Standings<'a>(BTreeMap<u64, (Standing, &'a str)>);

impl Standings<'_> {
    /// The standing of a line as a whole. Programs and links are doubtful: many are made from a conjecture.
    pub fn of_line(&self, line: u64) -> Standing {
        self.0.get(&line).map_or(Standing::Doubtful, |&(standing, _)| standing)
    }

    /// Whether a mark governs this formula of a report.
    pub fn is_conjecture(&self, formula: &Formula) -> bool {
        // A report rewords ranges and labels, but quotes the sides.
        let text = formula.text.split(" for ").next().unwrap_or_default();
        let text = text.split(", where ").next().unwrap_or_default();
        let longest_side = text.split(['=', ':']).map(str::trim).max_by_key(|side| side.len());
        self.0.get(&formula.line).is_some_and(|&(standing, unmarked)| {
            standing == Standing::Conjectured && !longest_side.is_some_and(|side| unmarked.contains(side))
        })
    }
}

impl Entry {
    /// Which of its lines are facts, and which are conjectures.
    pub fn standings(&self) -> Standings<'_> {
        let lines: Vec<Line> = self.fields('F').map(Line::new).collect();
        let mut inherited = vec![Standing::Stated; lines.len()];
        let contributions = contributions(&lines);
        for run in &contributions {
            within_contribution(&lines[run.clone()], &mut inherited[run.clone()]);
        }
        after_conjectures(&lines, &contributions, &mut inherited);
        from_remarks(&lines, &mut inherited);
        if self.fields('C').chain(self.fields('E')).any(|field| Line::new(field).questions_formulas()) {
            raise(&mut inherited, Standing::Doubtful);
        }
        let names = self.fields('N').map(|field| (Line::new(field), Standing::Stated));
        let all = lines.into_iter().zip(inherited).chain(names).map(|(line, inherited)| {
            let unmarked = if inherited == Standing::Conjectured { 0 } else { line.unmarked_length() };
            (line.field.line, (line.standing.max(inherited), &line.field.text[..unmarked]))
        });
        Standings(all.collect())
    }
}

fn raise(standings: &mut [Standing], least: Standing) {
    standings.iter_mut().for_each(|standing| *standing = least.max(*standing));
}

/// The lines in runs that one person wrote at once: a block, or the lines down to a credit.
fn contributions(lines: &[Line]) -> Vec<Range<usize>> {
    let (mut runs, mut start, mut in_block) = (Vec::new(), 0, false);
    for (at, line) in lines.iter().enumerate() {
        let is_introduced = at > start && lines[at - 1].is_heading();
        if line.opens_block() && !in_block && !is_introduced && start < at {
            runs.push(std::mem::replace(&mut start, at)..at);
        }
        // A block that is never closed takes in all the rest.
        in_block = (in_block || line.opens_block()) && !line.closes_block();
        if !in_block && (line.closes_block() || line.is_signed() && !line.is_heading()) {
            runs.push(std::mem::replace(&mut start, at + 1)..at + 1);
        }
    }
    runs.extend((start < lines.len()).then_some(start..lines.len()));
    runs
}

/// Spreads each mark over the lines that it governs, and makes the rest of its contribution doubtful.
fn within_contribution(lines: &[Line], standings: &mut [Standing]) {
    let is_closed = lines.last().is_some_and(Line::closes_block);
    let (mut governing, mut is_after_mark) = (Standing::Stated, false);
    for (at, line) in lines.iter().enumerate() {
        // Other people's lines may follow a block that nobody closed.
        let is_signed_in_open_block = line.is_signed() && !is_closed && at + 1 < lines.len();
        if is_signed_in_open_block && !line.is_heading() || line.has(&["theorem", "proof"]) {
            governing = Standing::Stated;
        }
        raise(
            &mut standings[at..=at],
            if is_after_mark { governing.max(Standing::Doubtful) } else { governing },
        );
        if line.standing == Standing::Stated {
            continue;
        }
        if line.is_heading() || line.lower.ends_with([',', ';']) && line.opens_with_mark() {
            governing = governing.max(line.standing);
        }
        // A mark at the end reaches back: over its sentence, or over its block if it speaks of several.
        if !is_after_mark && !line.opens_with_mark() || !line.has_formula() && !line.is_heading() {
            let sentence = lines[..at].iter().rev().take_while(|it| it.lower.ends_with([',', ';']));
            let is_about_all = !line.has_formula() && line.closes_block() || line.has(&["conjectures"]);
            let start = if is_about_all { 0 } else { at - sentence.count() };
            raise(&mut standings[start..at], Standing::Doubtful);
        }
        is_after_mark = true;
    }
}

/// Makes the lines doubtful that may only restate a conjecture above them, with the mark forgotten.
fn after_conjectures(lines: &[Line], contributions: &[Range<usize>], standings: &mut [Standing]) {
    // Who signed the conjecture just above, if there is one.
    let mut above: Option<Option<&str>> = None;
    let (mut has_conjectures, mut is_restated) = (false, false);
    for run in contributions {
        let own = &lines[run.clone()];
        let signer = own.iter().find_map(Line::signer);
        let is_by_another = |other: Option<&str>| other.zip(signer).is_some_and(|(one, other)| one != other);
        let goes_on = above.is_some_and(|other| !is_by_another(other));
        let sequel = own.iter().position(|line| has_conjectures && line.goes_on_from_above());
        if let Some(start) = if goes_on || is_restated { Some(0) } else { sequel } {
            raise(&mut standings[run.start + start..run.end], Standing::Doubtful);
        }
        let is_marked = own.iter().any(|line| line.standing == Standing::Conjectured);
        above = (is_marked || goes_on && above == Some(signer)).then_some(signer);
        has_conjectures |= is_marked;
        // Later formulas are often made from the only one that the entry's author had, or from one that is called right.
        is_restated |= own.iter().any(|line| {
            line.opens_with_mark() && !line.is_signed() && !own.iter().any(Line::opens_block)
                || line.standing == Standing::Conjectured
                    && line.has(&["proved by", "is correct", "are correct", "is true", "are true"])
        });
    }
}

/// Applies the lines that speak of other lines as unproved.
fn from_remarks(lines: &[Line], standings: &mut [Standing]) {
    let marked = lines.iter().enumerate().filter(|(_, line)| line.standing == Standing::Conjectured);
    let (mut above, mut below) = (0, lines.len());
    for (count, (at, line)) in marked.enumerate() {
        // It speaks of a conjecture above, where no line is marked as one.
        let finds_none = count == 0 && (!line.has_formula() && !line.is_heading() || line.has(&["above"]));
        let questions = line.questions_formulas();
        if questions && line.has(&["following", "below"]) {
            below = below.min(at);
        } else if questions || finds_none {
            above = at;
        }
    }
    raise(&mut standings[..above], Standing::Doubtful);
    raise(&mut standings[below..], Standing::Doubtful);
}
