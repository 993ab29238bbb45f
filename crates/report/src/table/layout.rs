//! Fits a table to a width: which columns share a panel, and how wide each is.

use super::{Cell, Table};

/// The space between two columns.
pub(super) const GAP: usize = 2;

/// Words are not squeezed below this width to save a panel.
const READABLE_WIDTH: usize = 14;

/// The widths that a cell or column can take.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    /// Its widest unbreakable piece.
    pub least: usize,
    /// Its width on one line.
    pub natural: usize,
}

impl Extent {
    /// The extent of text that may wrap at spaces.
    pub fn of_words(text: &str, measure: impl Fn(&str) -> usize) -> Self {
        let natural = measure(text);
        let longest_word = text.split(' ').map(&measure).max().unwrap_or(0);
        Self { least: longest_word.max(natural.min(READABLE_WIDTH)), natural }
    }
}

/// Columns that are shown side by side, each as its index and width.
pub(super) struct Panel {
    pub columns: Vec<(usize, usize)>,
}

impl Panel {
    pub fn width(&self) -> usize {
        self.columns.iter().map(|(_, width)| width + GAP).sum::<usize>().saturating_sub(GAP)
    }
}

/// The fewest panels that fit `width`, as even as can be. Each has the label columns and at least
/// one more, so a panel is too wide only where one column alone does not fit.
pub(super) fn panels(table: &Table, width: usize, measure: impl Fn(&Cell) -> Extent) -> Vec<Panel> {
    let widest =
        |a: Extent, b: Extent| Extent { least: a.least.max(b.least), natural: a.natural.max(b.natural) };
    let extents: Vec<Extent> = (0..table.columns.len())
        .map(|column| table.cells(column).map(&measure).fold(Extent { least: 1, natural: 1 }, widest))
        .collect();
    let pack = |most_columns| pack(&extents, table.label_columns, width, most_columns);
    let fewest = pack(usize::MAX);
    let even = (1..extents.len()).map(pack).find(|panels| panels.len() == fewest.len());
    let mut panels = even.unwrap_or(fewest);
    for panel in &mut panels {
        widen(panel, &extents, width);
    }
    panels
}

fn pack(extents: &[Extent], labels: usize, width: usize, most_columns: usize) -> Vec<Panel> {
    let empty = || Panel { columns: (0..labels).map(|column| (column, extents[column].least)).collect() };
    let (mut panels, mut panel) = (Vec::new(), empty());
    for (column, extent) in extents.iter().enumerate().skip(labels) {
        let held = panel.columns.len() - labels;
        if held > 0 && (held == most_columns || panel.width() + GAP + extent.least > width) {
            panels.push(std::mem::replace(&mut panel, empty()));
        }
        panel.columns.push((column, extent.least));
    }
    panels.push(panel);
    panels
}

/// Gives spare room first to the columns that need least to stop wrapping, then evenly to the rest.
fn widen(panel: &mut Panel, extents: &[Extent], width: usize) {
    let mut spare = width.saturating_sub(panel.width());
    let mut needy: Vec<_> = panel.columns.iter_mut().collect();
    needy.sort_by_key(|(column, width)| extents[*column].natural - width);
    let count = needy.len();
    for (served, (column, width)) in needy.into_iter().enumerate() {
        let share = (extents[*column].natural - *width).min(spare / (count - served));
        *width += share;
        spare -= share;
    }
}
