//! Answers, against figures from the paper and the OEIS.

use mtoh_engine::{
    Against, BFileRequest, Engine, GivenTerms, Guess, GuessRequest, Hint, Input, RatioRequest,
};
use mtoh_recurrence::BigRational;

use crate::{FIBONACCI, sequence};

fn numbers(terms: &[i64]) -> Vec<BigRational> {
    terms.iter().map(|&term| BigRational::from_integer(term.into())).collect()
}

#[test]
fn a_bfile_ends_before_its_first_long_line_and_passes_the_check() {
    let (engine, fibonacci) = (Engine::new(), sequence(FIBONACCI));
    let mut text = Vec::new();
    let bfile = engine.bfile(&fibonacci, BFileRequest::default()).unwrap();
    assert_eq!(engine.write_bfile(&bfile, &mut text).unwrap(), 1000);
    let lines = text.iter().filter(|&&byte| byte == b'\n').count() as i64;
    let next = &engine.values(&fibonacci, lines..=lines).unwrap()[0];
    assert_eq!(format!("{lines} {next}").len(), 1001);

    let against = Against::sequence(&fibonacci);
    let passes = |text: &str| {
        let report = engine.repair(Input::new(text.as_bytes(), None), Some(&against), &mut std::io::sink());
        report.unwrap().findings.is_empty()
    };
    let text = String::from_utf8(text).unwrap();
    assert!(passes(&text));
    assert!(!passes(&text.replace("\n10 55\n", "\n10 56\n")));
}

#[test]
fn numbers_are_guessed_from_without_any_text() {
    let guess =
        |terms: &[i64]| Engine::new().guess(GivenTerms::from(numbers(terms)), GuessRequest::default());
    let Ok(Guess::Fit(fit)) = guess(&[0, 1, 1, 2, 3, 5, 8, 13]) else { panic!("Fibonacci numbers fit") };
    assert_eq!(fit.conjecture.sequence(), sequence(FIBONACCI).linear().unwrap());

    let Ok(Guess::Miss(miss)) = guess(&[0, 1, 1, 2, 3, 5, 8, 13, 21, 35]) else { panic!("35 does not fit") };
    assert!(
        matches!(miss.hint, Hint::BrokenRun(run) if run.index == 9 && run.predicted == numbers(&[34])[0])
    );
}

#[test]
fn a_built_in_sequence_is_divided_by_the_coloured_tower() {
    let holds = |top: i64| {
        let claimed = Some(BigRational::new(top.into(), 33.into()));
        let request = RatioRequest { claimed, ..RatioRequest::default() };
        Engine::new().converge(&sequence("S606"), request).unwrap().holds()
    };
    assert_eq!((holds(20), holds(21)), (Some(true), Some(false)));
}
