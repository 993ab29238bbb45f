use mtoh_closed_form::{decimal, fixed};

use crate::support::number;

#[test]
fn significant_digits_round_to_nearest_and_ties_to_even() {
    for (value, digits, expected) in [
        ("0", 5, "0"),
        ("1/4", 1, "0.2"),
        ("3/4", 1, "0.8"),
        ("-1/8", 2, "-0.12"),
        ("1/2", 4, "0.5000"),
        ("9995/1000", 3, "10.0"),
        ("9995/10", 3, "1.00e3"),
        ("100", 3, "100"),
        ("1000", 1, "1e3"),
        ("1/10000", 2, "0.00010"),
        ("-2/30000", 2, "-6.7e-5"),
    ] {
        assert_eq!(decimal(&number(value), digits), expected, "{value}");
    }
}

#[test]
fn fixed_places_round_to_nearest_and_ties_to_even() {
    for (value, places, expected) in [
        ("5/2", 0, "2"),
        ("-7/2", 0, "-4"),
        ("-1/3000", 2, "0.00"),
        ("1/200", 4, "0.0050"),
        ("1999/200", 2, "10.00"),
    ] {
        assert_eq!(fixed(&number(value), places), expected, "{value}");
    }
}
