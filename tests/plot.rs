//! `mtoh plot`. JSON gives the points that the pictures draw.

use serde_json::Value;

use crate::support::{command, mtoh, root, run};

const KINDS: [&str; 4] = ["duration", "error", "roots", "terms"];

fn drawn(args: &[&str]) -> Value {
    mtoh(&[&["plot"], args, &["--format", "json"]].concat()).exits(0).json()
}

fn points(list: &Value) -> Vec<(f64, f64)> {
    let point = |point: &Value| Some((point[0].as_f64()?, point[1].as_f64()?));
    list.as_array().unwrap().iter().filter_map(point).collect()
}

#[test]
fn the_readmes_picture_is_current() {
    let stored = std::fs::read_to_string(root().join("docs/duration.svg")).unwrap();
    assert!(
        mtoh(&["plot", "duration", "--format", "svg"]).stdout == stored,
        "run: mtoh plot duration -o docs/duration.svg"
    );
}

#[test]
fn durations_end_at_the_papers_figures_above_their_limits() {
    let plot = drawn(&["duration"]);
    let expected = [
        (1.0, 1.0),
        (0.909092014, 10.0 / 11.0),
        (0.727274407, 8.0 / 11.0),
        (0.636366421, 7.0 / 11.0),
        (0.606064117, 20.0 / 33.0),
    ];
    for (series, (last, limit)) in expected.into_iter().enumerate() {
        assert!((points(&plot["series"][series]["points"])[19].1 - last).abs() < 1e-9);
        assert!((points(&plot["guides"][series])[0].1 - limit).abs() < 1e-12);
    }
}

#[test]
fn an_a_number_is_divided_by_the_count_for_as_many_disks() {
    let (paper, oeis) = (drawn(&["duration", "S67"]), drawn(&["duration", "A104743"]));
    assert_eq!(paper["series"][0]["points"], oeis["series"][0]["points"]);
    assert_eq!(oeis["title"], "Duration T(n) = a(n) over S1000(n+1)");
}

#[test]
fn errors_are_right_far_below_the_range_of_floats() {
    // F(n)/F(n-1) - phi is (-1/phi)^(n-1)/F(n-1), or about sqrt(5)/phi^(2n-2).
    let per_step = -2.0 * ((1.0 + 5_f64.sqrt()) / 2.0).log10();
    let plot = drawn(&["error", "x/(1-x-x^2)", "--from", "1901", "--to", "2000"]);
    for (x, y) in points(&plot["series"][0]["points"]) {
        assert!((y - (5_f64.sqrt().log10() + per_step * (1900.0 + x))).abs() < 1e-8, "{x} {y}");
    }
    let [(x0, y0), (x1, y1)] = points(&plot["guides"][0])[..] else { panic!("{plot}") };
    assert!(x1 - x0 == 99.0 && ((y1 - y0) / 99.0 - per_step).abs() < 1e-9);

    let far = points(
        &drawn(&["error", "x/(1-x-x^2)", "--from", "250001", "--to", "250001"])["series"][0]["points"],
    );
    assert!((far[0].1 - (5_f64.sqrt().log10() + per_step * 250_000.0)).abs() < 1e-6);

    let errors = points(&drawn(&["error", "S606", "--from", "340", "--to", "341"])["series"][0]["points"]);
    assert!(errors[0].1 > -100.0 && errors[1].1 < -100.0);
}

#[test]
fn roots_are_where_they_belong() {
    let roots = points(&drawn(&["roots", "1/((1-2x)(1-2x+2x^2))"])["series"][0]["points"]);
    assert_eq!(roots.len(), 3);
    for (root, expected) in roots.iter().zip([(2.0, 0.0), (1.0, 1.0), (1.0, -1.0)]) {
        assert!((root.0 - expected.0).hypot(root.1 - expected.1) < 1e-9, "{roots:?}");
    }
}

#[test]
fn awkward_sequences_are_drawn_within_the_terminal() {
    let sequences = [
        "a(n) = 0",
        "a(n) = 7",
        "a(n) = (-10^500)^n",
        "a(n) = 1/1000^(200n)",
        "a(n) = 10^40 + n for n >= -5",
        "a(n) = a(n-1) + 1; a(10^18) = 1",
        "A000244",
    ];
    for (kind, sequence) in KINDS.iter().flat_map(|kind| sequences.map(|sequence| (*kind, sequence))) {
        if (kind, sequence) == ("error", sequences[0]) {
            continue;
        }
        let text = run(command(&["plot", kind, sequence]).env("COLUMNS", "60"), b"").exits(0).stdout;
        assert!(text.lines().all(|line| line.chars().count() <= 60), "{text}");
        assert!(!["NaN", "inf", "\x1b"].iter().any(|fault| text.contains(fault)), "{text}");
        let grid = text.lines().filter(|line| line.contains(['│', '┤']));
        assert!(kind != "terms" || grid.collect::<String>().contains('●'), "{text}");
    }
}

#[test]
fn pictures_hold_their_text() {
    let folder = tempfile::tempdir().unwrap();
    let picture = |kind: &str, file: &str, title: &str| {
        let path = folder.path().join(file);
        mtoh(&["plot", kind, "--title", title, "-o", path.to_str().unwrap()]).exits(0);
        std::fs::read(path).unwrap()
    };
    for kind in KINDS {
        let svg = String::from_utf8(picture(kind, "plot.svg", "<script>&\u{1}")).unwrap();
        assert!(svg.contains("&lt;script&gt;&amp;") && !svg.contains("<script") && !svg.contains('\u{1}'));
    }
    // Without a font, the two would be the same picture.
    let (one, other) = (picture("roots", "plot.png", "One <&"), picture("roots", "plot.PNG", "Other"));
    assert!(one.starts_with(b"\x89PNG") && one != other);
}

#[test]
fn what_cannot_be_drawn_is_refused() {
    mtoh(&["plot", "terms", "-o", "plot.gif"]).refuses(&[".svg or .png"]);
    mtoh(&["plot", "terms", "--to", "1e9"]).refuses(&["limit of 10000"]);
    mtoh(&["plot", "terms", "a(n) = 10^(9999n)", "--to", "9000"]).refuses(&["digits"]);
    mtoh(&["plot", "duration", "a(n) = 2a(n-1); a(2*10^18) = 1"]).refuses(&["2*10^18"]);
    mtoh(&["plot", "terms", "--from", "5", "--to", "2"]).refuses(&["comes before"]);
    mtoh(&["plot", "error", "a(n) = 2 + (-1)^n"]).refuses(&["no finite limit"]);
}

#[test]
fn the_optimal_totals_keep_their_markers_from_plot_to_plot() {
    for kind in ["duration", "error", "terms"] {
        let plot = mtoh(&["plot", kind]).exits(0).stdout;
        assert!(plot.contains("■ S909") && plot.contains("▼ S606"), "{plot}");
    }
}
