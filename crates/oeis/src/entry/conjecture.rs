//! Which lines an entry states as facts, and which as conjectures.
//!
//! A conjecture must never pass for a fact, so any hint of one takes a line out of the facts. Only a plain
//! mark makes it a conjecture.

use std::collections::BTreeMap;

use mtoh_notation::without_credits;

use super::clause::sentences;
use super::statement::LINE_LIMIT;
use super::{Entry, Field};

/// The starts of words that mark a formula as unproved.
#[rustfmt::skip]
const MARKS: &[&str] = &[
    "conjec", "empiric", "apparently", "it appears", "it would appear", "appears to", "appear to",
    "appears that", "seems", "seem to", "seemingly", "probably", "presumably", "guess", "(?)", "[?]", "unproved",
    "unproven", "not proved", "not proven", "not yet prove", "not been prove", "checked up to", "checked for",
    "checked to", "verified up to", "verified for", "tested up to", "tested for", "proposed by", "experimental",
    "heuristic", "hypothes", "surmise",
];
/// The starts of words that may do so, or that make a formula rest on one that is unproved.
#[rustfmt::skip]
const HINTS: &[&str] = &[
    "?", "conj", "appear", "apparent", "seem", "probabl", "perhaps", "maybe", "may be", "might", "possibl", "likely",
    "believ", "suspect", "suggest", "propos", "observ", "plausibl", "tentativ", "putativ", "looks like", "assum",
    "if so", "if true", "if correct", "if this", "if the above", "so far", "known terms", "terms shown", "terms given",
    "b-file", "at least for", "at least up", "holds up to", "checked", "verified", "tested", "no proof",
    "without proof", "needs proof", "needs a proof", "fitted", "superseeker", "gfun", "findsequencefunction",
    "findlinearrecurrence", "findgeneratingfunction", "loda", "sequence machine", "numerical", "i think",
];
/// Words with which a line goes on from the one above it.
#[rustfmt::skip]
const SEQUELS: &[&str] = &[
    "equivalent", "hence", "therefore", "thus", "consequently", "corollary", "this ", "so ", "so,", "then ", "or ",
    "or,", "and ", "which ", "it follows", "from this", "from the above", "follows from", "implies", "corresponding",
];
/// What a remark may call the formulas that it is about.
const SUBJECTS: &[&str] =
    &["formul", "recurren", "recursion", "g.f", "generating function", "above", "below"];
/// Words that make a heading govern all that follows it.
const ONWARDS: &[&str] = &["following", "below"];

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

/// The standing of an entry's name and of each of its formula lines.
#[derive(Clone, Debug)]
pub struct Standings<'a>(BTreeMap<u64, Marked<'a>>);

#[derive(Clone, Debug)]
struct Marked<'a> {
    standing: Standing,
    /// The sentences before the one in which the line's first mark opens a formula of its own.
    unmarked_start: &'a str,
}

impl Standings<'_> {
    /// The standing of a line as a whole. Programs and links are doubtful: many are made from a conjecture.
    pub fn of_line(&self, line: u64) -> Standing {
        self.0.get(&line).map_or(Standing::Doubtful, |marked| marked.standing)
    }

    /// Whether a mark governs this formula of a report.
    pub fn is_conjecture(&self, formula: &super::Formula) -> bool {
        let text = formula.text.split(" for ").next().unwrap_or_default();
        let text = text.split(", where ").next().unwrap_or_default();
        let longest_side = text.split(['=', ':']).map(str::trim).max_by_key(|side| side.len());
        self.0.get(&formula.line).is_some_and(|marked| {
            marked.standing == Standing::Conjectured
                && !longest_side.is_some_and(|side| marked.unmarked_start.contains(side))
        })
    }

    /// Whether any line is marked as a conjecture.
    pub fn has_conjectures(&self) -> bool {
        self.0.values().any(|marked| marked.standing == Standing::Conjectured)
    }
}

impl Entry {
    /// Which of its lines are facts, and which are conjectures.
    pub fn standings(&self) -> Standings<'_> {
        let lines: Vec<Line> = self.fields('F').map(Line::new).collect();
        let mut inherited = from_above(&lines);
        from_remarks(&lines, &mut inherited);
        if self.fields('C').chain(self.fields('E')).any(|field| Line::new(field).questions_formulas()) {
            raise(&mut inherited, Standing::Doubtful);
        }
        let names = self.fields('N').map(|field| (Line::new(field), Standing::Stated));
        let marked = |(line, inherited): (Line<'_>, Standing)| {
            let own = inherited < Standing::Conjectured;
            (line.field.line, (line.standing.max(inherited), own.then(|| line.unmarked_length())))
        };
        let found: BTreeMap<_, _> = lines.into_iter().zip(inherited).chain(names).map(marked).collect();
        let with_text = |field: &'_ Field| found.get(&field.line).copied();
        let all = self.fields.iter().filter_map(|field| {
            let (standing, length) = with_text(field)?;
            Some((field.line, Marked { standing, unmarked_start: &field.text[..length.unwrap_or(0)] }))
        });
        Standings(all.collect())
    }
}

/// A line, and what its own words say.
struct Line<'a> {
    field: &'a Field,
    /// Its bytes stand where the line's do.
    lower: String,
    standing: Standing,
}

impl<'a> Line<'a> {
    fn new(field: &'a Field) -> Self {
        let lower = field.text.to_ascii_lowercase();
        let standing = match (find(&lower, MARKS), find(&lower, HINTS)) {
            (Some(_), _) if !lower.contains("not conjec") && !lower.contains("not a conjec") => {
                Standing::Conjectured
            }
            (None, None) => Standing::Stated,
            _ => Standing::Doubtful,
        };
        Self { field, lower, standing }
    }

    fn has_formula(&self) -> bool {
        self.lower.contains(['=', '~', '^', '*']) || self.lower.contains("/(")
    }

    fn is_signed(&self) -> bool {
        let text = &self.field.text;
        text.len() <= LINE_LIMIT && without_credits(text) != text.trim()
    }

    /// The first name that it links, as in `_Ada Byron_`.
    fn signer(&self) -> Option<&str> {
        let is_name = |part: &&str| part.starts_with(char::is_uppercase) && part.contains(' ');
        self.field.text.split('_').skip(1).find(|part| is_name(part) && !part.contains(['(', '=', ',']))
    }

    fn opens_block(&self) -> bool {
        self.lower.contains("(start)") || self.lower.contains("(begin)")
    }

    fn closes_block(&self) -> bool {
        self.lower.contains("(end") || self.lower.starts_with("end ")
    }

    /// Whether it introduces the lines below it.
    fn is_heading(&self) -> bool {
        self.opens_block() || self.lower.ends_with(':') || !self.has_formula() && !self.lower.ends_with('.')
    }

    fn goes_on_from_above(&self) -> bool {
        SEQUELS.iter().any(|start| self.lower.starts_with(start))
            || ["above", "previous", "preceding"].iter().any(|word| self.lower.contains(word))
    }

    /// Whether it says, as in "the formulas are only conjectured", that other lines are unproved.
    fn questions_formulas(&self) -> bool {
        let questions = |sentence: &str| {
            let subject = find(sentence, SUBJECTS).unwrap_or(sentence.len());
            let verb =
                find(&sentence[subject..], &["is ", "are ", "remain", "has ", "have ", "was ", "were "]);
            verb.is_some_and(|verb| find(&sentence[subject + verb..], MARKS).is_some())
        };
        self.lower.len() <= LINE_LIMIT && sentences(&self.lower).into_iter().any(questions)
    }

    /// In `G.f.: 1/(1-x). Conjecture: a(n) = 1.` the mark does not reach back to the first sentence.
    fn unmarked_length(&self) -> usize {
        let Some(mark) = find(&self.lower, MARKS) else { return 0 };
        let start = self.lower[..mark].rfind(". ").unwrap_or(0);
        let is_aside =
            self.lower[start..mark].contains(['(', '[']) || self.lower[mark..].starts_with(['(', '[']);
        let has_own_formula = self.lower[start..].contains(['=', '^', '*']);
        if has_own_formula && !is_aside { start } else { 0 }
    }
}

/// Where the first of `phrases` starts a word of `text`.
fn find(text: &str, phrases: &[&str]) -> Option<usize> {
    let starts_word = |&(at, phrase): &(usize, &str)| {
        !phrase.starts_with(char::is_alphabetic) || !text[..at].ends_with(char::is_alphabetic)
    };
    let first =
        |phrase: &&str| text.contains(phrase).then(|| text.match_indices(phrase).find(starts_word))?;
    phrases.iter().filter_map(first).map(|(at, _)| at).min()
}

fn raise(standings: &mut [Standing], least: Standing) {
    standings.iter_mut().for_each(|standing| *standing = least.max(*standing));
}

/// The lines in runs that one person wrote at once: a block, or the lines down to a credit.
fn contributions(lines: &[Line]) -> Vec<std::ops::Range<usize>> {
    let (mut runs, mut start, mut in_block) = (Vec::new(), 0, false);
    for (at, line) in lines.iter().enumerate() {
        if line.opens_block() && !in_block && line.signer().is_some() && start < at {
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

/// What each line takes from the marks above it, and from those in its own contribution.
fn from_above(lines: &[Line]) -> Vec<Standing> {
    let mut standings = vec![Standing::Stated; lines.len()];
    // Whether the last contribution ended unproved, and who signed it.
    let mut before: Option<Option<&str>> = None;
    let mut has_marks = false;
    for run in contributions(lines) {
        let signer = lines[run.clone()].iter().find_map(Line::signer);
        let is_by_another = |other: Option<&str>| other.zip(signer).is_some_and(|(one, other)| one != other);
        if before.is_some_and(|other| !is_by_another(other)) {
            raise(&mut standings[run.clone()], Standing::Doubtful);
        }
        for at in run.clone() {
            let line = &lines[at];
            if has_marks && line.goes_on_from_above() {
                raise(&mut standings[at..run.end], Standing::Doubtful);
            }
            if line.standing == Standing::Stated {
                continue;
            }
            has_marks |= line.standing == Standing::Conjectured;
            let below = &lines[at + 1..run.end];
            let is_closed = || below.iter().any(Line::closes_block);
            let governed = match () {
                // Other people's lines may follow the block that nobody closed.
                () if line.opens_block() && !is_closed() => below.iter().position(Line::is_signed),
                () if line.is_heading() || line.lower.ends_with([',', ';']) => None,
                () => Some(0),
            };
            raise(&mut standings[at + 1..run.end], Standing::Doubtful);
            raise(&mut standings[at + 1..at + 1 + governed.unwrap_or(below.len())], line.standing);
            // The halves of one sentence, and a mark that closes a block, reach back too.
            let sentence = lines[run.start..at].iter().rev().take_while(|it| it.lower.ends_with([',', ';']));
            let closes = line.closes_block() && (!line.has_formula() || line.lower.contains("conjectures"));
            let start = if closes { run.start } else { at - sentence.count() };
            raise(&mut standings[start..at], Standing::Doubtful);
        }
        let last = run.end - 1;
        let is_unproved = lines[run].iter().any(|line| line.standing == Standing::Conjectured);
        let follows_on = standings[last] > Standing::Stated && before.is_some_and(|other| other == signer);
        before = (is_unproved || follows_on).then_some(signer);
    }
    standings
}

/// Applies the lines that speak of other lines as unproved.
fn from_remarks(lines: &[Line], standings: &mut [Standing]) {
    let first_mark = lines.iter().position(|line| line.standing == Standing::Conjectured);
    for (at, line) in lines.iter().enumerate().filter(|(_, line)| line.standing == Standing::Conjectured) {
        let is_remark = !line.has_formula() && !line.opens_block();
        if find(&line.lower, ONWARDS).is_some() && line.questions_formulas() {
            raise(&mut standings[at..], Standing::Doubtful);
        } else if line.questions_formulas() {
            raise(&mut standings[..at], Standing::Doubtful);
        } else if Some(at) == first_mark && (is_remark && !line.is_heading() || line.lower.contains("above"))
        {
            // It speaks of a conjecture, and no line above it is marked as one.
            raise(&mut standings[..at], Standing::Doubtful);
        }
    }
}
