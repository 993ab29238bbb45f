//! Statements, and which range belongs to which.
//!
//! ```text
//! text      = {separator | filler word | range | statement}
//! statement = ["G.f.:"] sum {relation sum}
//! ```

use super::range::IndexRange;
use super::syntax::{Expr, Kind, Relation};
use super::tokens::Parser;
use crate::notation::fault::{Result, Span, fault};

/// An expression, or a chain of them with relations between.
#[derive(Clone, Debug)]
pub struct Statement {
    pub sides: Vec<Expr>,
    pub relations: Vec<Relation>,
    /// Labelled as a generating function.
    pub is_series: bool,
    pub range: IndexRange,
    pub span: Span,
}

impl Statement {
    pub fn variables(&self) -> Vec<(&str, &Span)> {
        self.sides.iter().flat_map(Expr::variables).collect()
    }
}

/// How firmly a separator parts its neighbours.
type Gap = u8;

/// A range, with the widest gaps between it and the rules before and after it.
struct LooseRange {
    range: IndexRange,
    previous: Option<usize>,
    before: Gap,
    after: Gap,
}

/// The text as one expression.
pub fn expression(text: &str) -> Result<Expr> {
    let mut parser = Parser::new(text)?;
    let parsed = parser.sum()?;
    match parser.peek(0) {
        None => Ok(parsed),
        Some(_) => Err(parser.unexpected("the end of the number", "remove what follows it")),
    }
}

/// The text's statements, of which there is at least one.
pub fn statements(text: &str) -> Result<Vec<Statement>> {
    let mut parser = Parser::new(text)?;
    if parser.peek(0).is_none() {
        return Err(fault(
            &(0..0),
            "the text is empty",
            "give a name like S606, or a rule like a(n) = 2*a(n-1); a(0) = 1",
        ));
    }
    if parser.has_only_numbers() {
        let remedy =
            "to find a rule that fits them, use `mtoh guess`; for a constant sequence, write a(n) = 5";
        return Err(fault(
            &(parser.span().start..text.len()),
            "a list of terms does not define a sequence",
            remedy,
        ));
    }
    let mut statements: Vec<Statement> = Vec::new();
    let mut loose: Vec<LooseRange> = Vec::new();
    let (mut previous, mut gap, mut asides) = (None, 0, 0);
    while parser.peek(0).is_some() {
        if let Some(width) = separator(&mut parser, &mut asides) {
            gap = gap.max(width);
            loose
                .iter_mut()
                .rev()
                .take_while(|range| range.after < width)
                .for_each(|range| range.after = width);
        } else if let Some(range) = parser.range() {
            loose.push(LooseRange { range, previous, before: gap, after: 0 });
        } else {
            let statement = parser.statement()?;
            let has_index = !statement.variables().is_empty() || statement.relations.is_empty();
            statements.push(statement);
            if has_index {
                (previous, gap) = (Some(statements.len() - 1), 0);
                attach(&mut statements, std::mem::take(&mut loose), previous)?;
            }
        }
    }
    attach(&mut statements, loose, None)?;
    if statements.is_empty() {
        return Err(parser.unexpected("a rule", "write one like a(n) = 2*a(n-1); a(0) = 1"));
    }
    complete_cases(&mut statements)?;
    Ok(statements)
}

fn separator(parser: &mut Parser, asides: &mut usize) -> Option<Gap> {
    let width = match parser.symbol(0) {
        Some("," | ":") => 1,
        Some(";") => 2,
        Some("." | "\n") => 3,
        Some("(") if parser.opens_aside() => {
            *asides += 1;
            0
        }
        Some(")") if *asides > 0 => {
            *asides -= 1;
            0
        }
        _ if parser.is_filler(0) => 1,
        _ => return None,
    };
    parser.place += 1;
    Some(width)
}

/// Gives each range to the rule from which the weaker separator parts it. On a tie it goes to the
/// rule before, unless that one had its range in front.
fn attach(statements: &mut [Statement], loose: Vec<LooseRange>, next: Option<usize>) -> Result<()> {
    for LooseRange { range, previous, before, after } in loose {
        let ranges_lead = |rule: usize| statements[rule].range.span.start < statements[rule].span.start;
        let owner = match (previous, next) {
            (Some(previous), Some(_)) if before < after || (before == after && !ranges_lead(previous)) => {
                Some(previous)
            }
            _ => next.or(previous),
        };
        let Some(owner) = owner else {
            return Err(fault(
                &range.span,
                "this range belongs to no rule",
                "add a rule in n, as in a(n) = 2^n for n >= 1",
            ));
        };
        statements[owner].range.narrow(range)?;
    }
    Ok(())
}

/// Spells out `a(n) = 0 if n is even, 1 otherwise` as two whole rules.
fn complete_cases(statements: &mut [Statement]) -> Result<()> {
    for place in 1..statements.len() {
        let (earlier, [case, ..]) = statements.split_at_mut(place) else { continue };
        let rule = &earlier[place - 1];
        if rule.range.variable.is_none() || rule.relations != [Relation::Equal] {
            continue;
        }
        if case.relations.is_empty() && (case.range.variable.is_some() || case.range.otherwise) {
            case.sides.insert(0, rule.sides[0].clone());
            case.relations.push(Relation::Equal);
        }
        let only_case = place < 2 || earlier[place - 2].range.variable.is_none();
        if let Some(rest) = rule.range.complement().filter(|_| case.range.otherwise && only_case) {
            case.range.narrow(rest)?;
            case.range.otherwise = false;
        }
    }
    Ok(())
}

impl Parser<'_> {
    fn statement(&mut self) -> Result<Statement> {
        let start = self.span().start;
        if self.symbol(0) == Some("e.g.f.") {
            let cause = "an exponential generating function is not read";
            return Err(fault(&self.span(), cause, "give the ordinary one, or a recurrence"));
        }
        if self.is_word(0, &["for", "if", "when"]) {
            return Err(fault(
                &self.span(),
                "this range is not understood",
                "write it like: for n >= 2, or: for odd n > 3",
            ));
        }
        let is_series = self.eat("g.f.");
        while is_series && (self.eat(":") || self.eat("=") || self.eat("\n") || self.eat_word(&["is"])) {}
        let (mut sides, mut relations) = (vec![self.sum()?], Vec::new());
        while let Some(relation) = self.eat_relation() {
            relations.push(relation);
            sides.push(self.sum()?);
        }
        if self.symbol(0).is_some_and(|symbol| ![",", ";", ":", ".", "\n", "(", ")"].contains(&symbol)) {
            return Err(
                self.unexpected("an operator or the end of the statement", "part statements with `;`")
            );
        }
        if let [Expr { kind: Kind::Call(name, operands), span }] = &sides[1..]
            && name == "mod"
            && operands.iter().all(|operand| matches!(operand.kind, Kind::Number(_)))
        {
            return Err(fault(
                span,
                "a congruence is not read",
                "compare a remainder instead, as in a(n) mod 2 = 1",
            ));
        }
        let span = self.span_from(start);
        Ok(Statement { sides, relations, is_series, range: IndexRange::everywhere(span.clone()), span })
    }
}
