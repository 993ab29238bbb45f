//! Small pictures of the puzzle's posts and disks, for its rules and its pre-colourings.

use std::fmt::Write;

/// The plots' vermilion and blue, which colour-blind readers can tell apart.
const RED: &str = "#D55E00";
const BLUE: &str = "#0072B2";
const NEUTRAL: &str = "#B4B4B4";

const POST_SPACING: i32 = 70;
const GROUND: i32 = 76;
const FACE: i32 = 9;

/// A disk's size, from 1 for the smallest, and the letter of the face that is up.
pub(super) type Disk = (i32, char);

/// Three posts, coloured by the letters R, B and N of `colouring`, with their disks from the bottom up.
pub(super) fn board(colouring: &str, posts: [&[Disk]; 3], description: &str) -> String {
    let mut svg = format!(
        "<svg class=\"board\" viewBox=\"0 0 {} 106\" role=\"img\"><title>{description}</title>",
        3 * POST_SPACING
    );
    for (place, ((letter, name), disks)) in (0..).zip(colouring.chars().zip(['S', 'I', 'D']).zip(posts)) {
        let middle = POST_SPACING / 2 + POST_SPACING * place;
        let mut bar = |half_width: i32, top: i32, height: i32, letter: char| {
            let (left, width, fill) = (middle - half_width, 2 * half_width, paint(letter));
            let _ = write!(
                svg,
                "<rect x=\"{left}\" y=\"{top}\" width=\"{width}\" height=\"{height}\" rx=\"2\" fill=\"{fill}\"/>"
            );
        };
        bar(3, 4, GROUND, letter);
        bar(32, GROUND + 2, FACE, letter);
        for (level, &(size, up)) in (1..).zip(disks) {
            let top = GROUND + 2 - level * (2 * FACE + 3);
            bar(8 + 8 * size, top, FACE, up);
            bar(8 + 8 * size, top + FACE, FACE, if up == 'R' { 'B' } else { 'R' });
        }
        let _ = write!(svg, "<text x=\"{middle}\" y=\"103\">{name}</text>");
    }
    svg + "</svg>"
}

fn paint(letter: char) -> &'static str {
    match letter {
        'R' => RED,
        'B' => BLUE,
        _ => NEUTRAL,
    }
}
