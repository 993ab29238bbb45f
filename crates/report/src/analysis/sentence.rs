//! Words mixed with formulas, written once and rendered in each syntax.

use crate::escape;
use crate::formula::{Formula, Syntax};

/// TeX and browsers choke on a formula of megabytes, and nobody reads one.
const LONGEST_TYPESET: usize = 20_000;

#[derive(Clone, Debug, Default)]
pub(crate) struct Sentence(Vec<Piece>);

#[derive(Clone, Debug)]
enum Piece {
    Words(String),
    Math(Formula),
}

impl Sentence {
    pub fn new(words: impl Into<String>) -> Self {
        Self::default().words(words)
    }

    pub fn words(mut self, words: impl Into<String>) -> Self {
        self.0.push(Piece::Words(words.into()));
        self
    }

    pub fn math(mut self, formula: Formula) -> Self {
        self.0.push(Piece::Math(formula));
        self
    }

    pub fn then(mut self, rest: Self) -> Self {
        self.0.extend(rest.0);
        self
    }

    pub fn joined(sentences: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        sentences.into_iter().reduce(|all, next| all.words(separator).then(next)).unwrap_or_default()
    }

    /// Whether it starts or ends with a formula. As text, such a sentence stays on one line, to be copied whole.
    pub fn is_statement(&self) -> bool {
        [self.0.first(), self.0.last()].iter().any(|piece| matches!(piece, Some(Piece::Math(_))))
    }

    /// The sentence as an HTML paragraph.
    pub fn paragraph(&self) -> String {
        format!("<p class=\"statement\">{}</p>\n", self.render(Syntax::MathMl))
    }

    /// The sentence in LaTeX's math mode, for a notebook. Its words must be ours, and plain.
    pub fn as_math(&self) -> String {
        if self.render(Syntax::Plain).len() > LONGEST_TYPESET {
            return format!("\\text{{{}}}", self.render(Syntax::Latex));
        }
        let piece = |piece: &Piece| match piece {
            Piece::Words(words) => format!("\\text{{{words}}}"),
            Piece::Math(formula) => formula.render(Syntax::Latex),
        };
        self.0.iter().map(piece).collect()
    }

    pub fn render(&self, syntax: Syntax) -> String {
        let is_typeset = matches!(syntax, Syntax::Latex | Syntax::MathMl);
        let length = if is_typeset { self.render(Syntax::Plain).len() } else { 0 };
        if length > LONGEST_TYPESET {
            return format!("(A formula of {length} characters is left out; the text format has it.)");
        }
        let piece = |piece: &Piece| match (piece, syntax) {
            (Piece::Words(words), Syntax::Latex) => {
                let space = |present: bool| if present { " " } else { "" };
                let inner = escape::latex(words);
                format!("{}{inner}{}", space(words.starts_with(' ')), space(words.ends_with(' ')))
            }
            (Piece::Words(words), Syntax::MathMl) => escape::html(words),
            (Piece::Words(words), _) => words.clone(),
            (Piece::Math(formula), Syntax::Latex) => {
                let math = formula.render(syntax);
                let is_tall = math.contains("\\frac") || math.contains("\\sum");
                format!("${}{math}$", if is_tall { "\\displaystyle " } else { "" })
            }
            (Piece::Math(formula), _) => formula.render(syntax),
        };
        self.0.iter().map(piece).collect()
    }
}

impl From<Formula> for Sentence {
    fn from(formula: Formula) -> Self {
        Self::default().math(formula)
    }
}
