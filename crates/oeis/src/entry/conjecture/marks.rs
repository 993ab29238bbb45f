//! What one line's own words say of whether it is proved.

use mtoh_notation::without_credits;

use super::Standing;
use crate::entry::Field;
use crate::entry::statement::LINE_LIMIT;

/// The starts of words that mark a formula as unproved, whether they stand before it or after it.
#[rustfmt::skip]
const TAGS: &[&str] = &[
    "conjec", "empiric", "apparently", "probably", "presumably", "guess", "(?)", "[?]", "unproved", "unproven",
    "not proved", "not proven", "not yet prove", "not been prove", "checked up to", "checked for", "checked to",
    "verified up to", "tested up to", "proposed by", "experimental", "heuristic",
];
/// Those that mark only what follows them.
#[rustfmt::skip]
const LEADS: &[&str] = &[
    "it appears", "it would appear", "appears to", "appear to", "appears that", "seems", "seem to", "seemingly",
    "hypothesis:",
];
/// The starts of words that may do so, or that make a formula rest on one that is unproved.
#[rustfmt::skip]
const HINTS: &[&str] = &[
    "?", "conj", "appear", "apparent", "seem", "probabl", "perhaps", "maybe", "may be", "might", "possibl", "likely",
    "believ", "suspect", "suggest", "propos", "observ", "plausibl", "tentativ", "putativ", "hypothes", "surmis",
    "looks like", "assum", "if so", "if true", "if correct", "if this", "if the above", "so far", "known terms",
    "terms shown", "terms given", "b-file", "at least for", "at least up", "holds up to", "checked", "verified",
    "tested", "no proof", "without proof", "needs proof", "needs a proof", "fitted", "superseeker", "gfun",
    "findsequencefunction", "findlinearrecurrence", "findgeneratingfunction", "loda", "sequence machine", "numerical",
    "i think",
];
/// Words with which a line goes on from the one above it.
#[rustfmt::skip]
const SEQUELS: &[&str] = &[
    "equivalent", "hence", "therefore", "thus", "consequently", "corollary", "this ", "so ", "so,", "then ", "or ",
    "or,", "and ", "which ", "it follows", "from this", "follows from", "implies", "corresponding",
];
/// What a remark may call the formulas that it is about, and its verbs.
const SUBJECTS: &[&str] =
    &["formul", "recurren", "recursion", "g.f", "generating function", "above", "below"];
const VERBS: &[&str] = &["is ", "are ", "remain", "has ", "have ", "was ", "were "];

pub struct Line<'a> {
    pub field: &'a Field,
    /// In lower case. Its bytes stand where the line's do.
    pub lower: String,
    pub standing: Standing,
    /// Where its first mark stands.
    mark: Option<usize>,
}

impl<'a> Line<'a> {
    pub fn new(field: &'a Field) -> Self {
        let lower = field.text.to_ascii_lowercase();
        let mark = find(&lower, TAGS).into_iter().chain(find(&lower, LEADS)).min();
        let standing = match mark {
            Some(at) if !lower[..at].ends_with("not ") && !lower[..at].ends_with("not a ") => {
                Standing::Conjectured
            }
            None if find(&lower, HINTS).is_none() => Standing::Stated,
            _ => Standing::Doubtful,
        };
        Self { field, lower, standing, mark }
    }

    pub fn has(&self, phrases: &[&str]) -> bool {
        find(&self.lower, phrases).is_some()
    }

    pub fn has_formula(&self) -> bool {
        has_formula(&self.lower)
    }

    pub fn opens_with_mark(&self) -> bool {
        self.mark.is_some_and(|mark| !self.lower[..mark].contains(char::is_alphanumeric))
    }

    pub fn is_signed(&self) -> bool {
        let text = &self.field.text;
        text.len() <= LINE_LIMIT && without_credits(text) != text.trim()
    }

    /// The first name that it links, as in `_Ada Byron_`.
    pub fn signer(&self) -> Option<&'a str> {
        let is_name = |part: &&str| part.starts_with(char::is_uppercase) && part.contains(' ');
        self.field.text.split('_').skip(1).find(|part| is_name(part) && !part.contains(['(', '=', ',']))
    }

    pub fn opens_block(&self) -> bool {
        self.has(&["(start)", "[start]", "(begin)"])
    }

    pub fn closes_block(&self) -> bool {
        self.has(&["(end)", "[end]", "(end of"]) || self.lower.starts_with("end ")
    }

    /// Whether it introduces the lines below it.
    pub fn is_heading(&self) -> bool {
        let is_short = || self.lower.split('_').next().unwrap_or_default().split_whitespace().count() <= 3;
        let is_title =
            || self.opens_with_mark() && is_short() || !self.is_signed() && !self.lower.ends_with('.');
        self.opens_block() || self.lower.ends_with(':') || !self.has_formula() && is_title()
    }

    pub fn goes_on_from_above(&self) -> bool {
        SEQUELS.iter().any(|start| self.lower.starts_with(start))
            || self.has(&["above", "previous", "preceding"])
    }

    /// Whether it says, as in "the formulas are only conjectured", that other lines are unproved.
    pub fn questions_formulas(&self) -> bool {
        let questions = |sentence: &str| {
            let subject = &sentence[find(sentence, SUBJECTS)?..];
            let predicate = &subject[find(subject, VERBS)?..];
            find(predicate, TAGS).filter(|&mark| !has_formula(&predicate[..mark]))
        };
        self.mark.is_some()
            && self.lower.replace("g.f. ", "g.f ").split(". ").any(|it| questions(it).is_some())
    }

    /// How many of its first bytes its mark does not govern. A mark reaches back only as an aside or in a
    /// credit: not in `G.f.: 1/(1-x). Conjecture: a(n) = 1.`
    pub fn unmarked_length(&self) -> usize {
        let Some(mark) = self.mark else { return 0 };
        let (before, rest) = self.lower.split_at(mark);
        let lead_in = before.rsplit(['(', '[', '-', '.', ',', ';']).next().unwrap_or_default();
        let in_brackets =
            before[..mark - lead_in.len()].ends_with(['(', '[']) || rest.starts_with(['(', '[']);
        let rest = rest.replace("g.f. ", "g.f ").replace("up to n=", "");
        let own_words = rest.split(". ").next().unwrap_or_default();
        let own_words =
            own_words.split([']', ';']).next().unwrap_or_default().split("),").next().unwrap_or_default();
        let is_tag = in_brackets && lead_in.is_empty() || find(&rest, TAGS) == Some(0);
        let aside = before.rsplit_once('(').map(|(_, aside)| aside).filter(|aside| !aside.contains(')'));
        let is_about_another =
            find(aside.unwrap_or(lead_in), &["the ", "proving", "proof", "following"]).is_some();
        if is_tag && !is_about_another && !has_formula(own_words) { 0 } else { mark }
    }
}

fn has_formula(text: &str) -> bool {
    text.contains(['=', '~', '^', '*']) || text.contains("/(")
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
