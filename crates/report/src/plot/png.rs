//! Turns our SVG into PNG with a font that the program carries, so that text shows on any machine.

use resvg::{tiny_skia, usvg};

/// Pixels per unit of the SVG: sharp on a dense screen and in print.
const DENSITY: f32 = 2.0;

pub(super) fn rasterise(svg: &str) -> Vec<u8> {
    let mut options = usvg::Options::default();
    options.fontdb_mut().load_font_data(dejavu::sans::regular().to_vec());
    let tree = usvg::Tree::from_str(svg, &options).expect("our SVG is well formed");
    let size = tree.size().to_int_size().scale_by(DENSITY).expect("a plot has a size");
    let mut pixels = tiny_skia::Pixmap::new(size.width(), size.height()).expect("a plot has a size");
    resvg::render(&tree, tiny_skia::Transform::from_scale(DENSITY, DENSITY), &mut pixels.as_mut());
    pixels.encode_png().expect("writing to memory cannot fail")
}
