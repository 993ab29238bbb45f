use proptest::prelude::*;
use unicode_width::UnicodeWidthStr;

use super::*;

fn sample() -> Table {
    let mut table =
        Table::new([Column::right("n"), Column::right("a(n)").with_key("a"), Column::left("Remark")])
            .with_title("Squares & more")
            .with_note("A note.");
    table.push_head(["", "squares"]);
    table.push_row([Cell::number(1), Cell::number(-1), "=<b>|x, y".into()]);
    table.push_foot(["OEIS".into(), Cell::oeis("A000290")]);
    table
}

#[test]
fn text_has_rules_between_its_sections() {
    let rule = "─".repeat(24);
    let expected = format!(
        "Squares & more\n{rule}\n      squares\n{rule}\n   n     a(n)  Remark\n{rule}\n   1       -1  =<b>|x, y\n\
         {rule}\nOEIS  A000290\n{rule}\nA note.\n"
    );
    assert_eq!(sample().render(Format::Text { width: 80 }), expected);
}

#[test]
fn each_format_keeps_text_as_text() {
    assert_eq!(sample().render(Format::Csv), "n,a,Remark\n1,-1,\"'=<b>|x, y\"\n");
    assert!(sample().render(Format::Markdown).contains("|    1 |      -1 | =&lt;b>\\|x, y |\n"));
    assert!(sample().render(Format::Html).contains("<td>=&lt;b&gt;|x, y</td>"));
    assert!(sample().render(Format::Latex).contains("Squares \\& more"));
}

#[test]
fn a_number_wider_than_any_terminal_stays_whole() {
    let digits = "7".repeat(100_000);
    let mut table = Table::new([Column::right("n"), Column::right("a(n)")]);
    table.push_row([Cell::number(1), Cell::number(5)]);
    table.push_row([Cell::number(2), Cell::number(&digits)]);
    for width in [0, 80, usize::MAX] {
        assert!(table.render(Format::Text { width }).ends_with(&format!("1  5\n2  {digits}\n")));
    }
}

#[test]
fn a_sign_wraps_with_its_term() {
    assert_eq!(wrap("Y*Z + k - 7/4", 10), ["Y*Z + k", "- 7/4"]);
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: prop::test_runner::RngSeed::Fixed(1), ..Default::default() })]

    #[test]
    fn text_fits_and_loses_nothing(
        cells in prop::collection::vec("[1-9][0-9]{0,29}|[a-z中]{1,9}( [a-z]{1,9}){0,8}", 1..12),
        width in 40..130_usize,
    ) {
        let mut table = Table::new((0..=cells.len()).map(|column| Column::right(format!("c{column}"))));
        table.push_row(std::iter::once(Cell::text("row")).chain(cells.iter().map(Cell::number)));
        let text = table.render(Format::Text { width });
        prop_assert!(text.lines().all(|line| line.width() <= width), "{text}");
        for word in cells.iter().flat_map(|cell| cell.split(' ')) {
            prop_assert!(text.split_whitespace().any(|shown| shown == word), "{word} in\n{text}");
        }
    }
}
