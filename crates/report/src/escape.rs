//! Keeps a user's text as text in each format that we write.

use std::fmt::Write;

/// Text on one line: white space becomes single spaces, and other control characters, which could
/// steer a terminal or end a program's comment, become U+FFFD.
pub fn line(text: &str) -> String {
    let is_forbidden = |c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}');
    text.split_whitespace().collect::<Vec<_>>().join(" ").replace(is_forbidden, "\u{fffd}")
}

/// Text for an HTML or SVG element, or for an attribute in either kind of quotes.
pub fn html(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in text.chars() {
        match c {
            '&' => out.push_str("&amp;"),
            '<' => out.push_str("&lt;"),
            '>' => out.push_str("&gt;"),
            '"' => out.push_str("&quot;"),
            '\'' => out.push_str("&#39;"),
            '\n' | '\t' => out.push(c),
            // XML forbids these even as references.
            '\u{fffe}' | '\u{ffff}' => out.push('\u{fffd}'),
            c if c.is_control() => out.push('\u{fffd}'),
            c => out.push(c),
        }
    }
    out
}

/// Text for one line or table cell of Markdown.
pub fn markdown(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in line(text).chars() {
        match c {
            '<' => out.push_str("&lt;"),
            '&' => out.push_str("&amp;"),
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '$' => out.extend(['\\', c]),
            c => out.push(c),
        }
    }
    out
}

/// Text for LaTeX's text mode, which pdflatex sets with no package.
///
/// A character that its default fonts lack is shown by its code, as `[U+4E2D]`.
pub fn latex(text: &str) -> String {
    let mut out = String::with_capacity(text.len());
    for c in line(text).chars() {
        match c {
            '&' | '%' | '#' | '_' => out.extend(['\\', c]),
            '$' | '{' | '}' => out.extend(['$', '\\', c, '$']),
            '\\' => out.push_str("$\\backslash$"),
            '<' | '>' | '|' => out.extend(['$', '{', c, '}', '$']),
            '~' | '^' => out.extend(['\\', c, '{', '}']),
            '"' => out.push_str("\\texttt{\"}"),
            // After `\\`, a bracket or star would be read as an argument; a backtick forms ligatures.
            '[' | ']' | '*' | '`' => out.extend(['{', c, '}']),
            '-' if out.ends_with('-') => out.push_str("{}-"),
            'Ð' | 'ð' | 'Þ' | 'þ' => push_code(&mut out, c),
            ' '..='~' | 'À'..='Ö' | 'Ø'..='ö' | 'ø'..='ÿ' => out.push(c),
            c => match latex_symbol(c) {
                Some(symbol) => out.push_str(symbol),
                None => push_code(&mut out, c),
            },
        }
    }
    out
}

fn push_code(out: &mut String, c: char) {
    let _ = write!(out, "{{[}}U+{:04X}{{]}}", u32::from(c));
}

fn latex_symbol(c: char) -> Option<&'static str> {
    Some(match c {
        '−' => "$-$",
        '–' => "--",
        '—' => "---",
        '‘' => "`",
        '’' => "'",
        '“' => "``",
        '”' => "''",
        '…' => "\\dots{}",
        '·' | '⋅' => "$\\cdot$",
        '×' => "$\\times$",
        '±' => "$\\pm$",
        '≤' => "$\\leq$",
        '≥' => "$\\geq$",
        '≠' => "$\\neq$",
        '≈' => "$\\approx$",
        '→' => "$\\to$",
        'λ' => "$\\lambda$",
        _ => return None,
    })
}

/// A CSV field that a spreadsheet will not run as a formula: one that could start a formula gets a
/// leading apostrophe. Quoting is the CSV writer's job.
pub fn spreadsheet(text: &str) -> String {
    let text = line(text);
    let is_number = text.chars().skip(1).all(|c| c.is_ascii_digit() || c == '.');
    if text.starts_with(['=', '+', '-', '@']) && !is_number { format!("'{text}") } else { text }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_line_has_no_breaks_or_terminal_codes() {
        assert_eq!(line(" a\r\n\tb\u{2028}c\u{1b}[2J "), "a b c\u{fffd}[2J");
    }

    #[test]
    fn markup_stays_text() {
        assert_eq!(html("a & \"c\""), "a &amp; &quot;c&quot;");
        assert_eq!(html("<script>'\u{0}"), "&lt;script&gt;&#39;\u{fffd}");
        assert_eq!(markdown("2*a|<b>\n[c]"), "2\\*a\\|&lt;b> \\[c\\]");
        assert_eq!(latex("\\input{x} 5% a_1 中"), "$\\backslash$input$\\{$x$\\}$ 5\\% a\\_1 {[}U+4E2D{]}");
    }

    #[test]
    fn spreadsheet_formulas_are_disarmed_but_numbers_are_not() {
        assert_eq!(spreadsheet(" =1+1"), "'=1+1");
        assert_eq!(spreadsheet("-a(n)"), "'-a(n)");
        assert_eq!(spreadsheet("-12.5"), "-12.5");
    }
}
