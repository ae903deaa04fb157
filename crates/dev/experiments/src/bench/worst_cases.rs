//! How the ratios grow on the worst cases.

use std::time::Duration;

use splitpack_families::paper::{Example, first_example, five_fourths_worst_case, next_fit_worst_case, second_example};
use splitpack_solver::Algorithm;

use super::{Effort, Listener, Results};
use crate::plot::{Labels, Point, Scale, Series, lines};
use crate::run::pack;
use crate::{ExperimentError, Table};

struct Curve {
    name: &'static str,
    algorithm: Algorithm,
    example: fn(usize) -> Example,
}

const CURVES: [Curve; 9] = [
    Curve { name: "next-fit, k = 8", algorithm: Algorithm::NextFit, example: |m| next_fit_worst_case(8, m) },
    Curve { name: "next-fit, k = 3", algorithm: Algorithm::NextFit, example: |m| next_fit_worst_case(3, m) },
    Curve { name: "next-fit, k = 2", algorithm: Algorithm::NextFit, example: |m| next_fit_worst_case(2, m) },
    Curve { name: "seven-fifths, example 1", algorithm: Algorithm::SevenFifths, example: first_example },
    Curve { name: "seven-fifths, example 2", algorithm: Algorithm::SevenFifths, example: second_example },
    Curve { name: "five-fourths, example 1", algorithm: Algorithm::FiveFourths, example: first_example },
    Curve { name: "five-fourths, example 2", algorithm: Algorithm::FiveFourths, example: second_example },
    Curve { name: "five-fourths, its own", algorithm: Algorithm::FiveFourths, example: five_fourths_worst_case },
    Curve { name: "auto, example 1", algorithm: Algorithm::Auto, example: first_example },
];

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let mut table = Table::new("worst-cases", "Ratios on the worst cases", ["curve", "N", "bins", "optimum", "ratio"]);
    let mut series = Vec::new();
    listener.begin("worst cases", CURVES.len());
    for curve in CURVES {
        let mut points = Vec::new();
        for n in (2..=effort.pick(7, 10)).map(|power| 1_usize << power) {
            let example = (curve.example)(n);
            let bins = pack(&example.instance, curve.algorithm, Duration::from_secs(1))?.value;
            let ratio = bins / example.optimal_bins as f64;
            let numbers = [n as f64, bins, example.optimal_bins as f64].map(|number| number.to_string());
            table.push([curve.name.to_owned()].into_iter().chain(numbers).chain([format!("{ratio:.4}")]));
            points.push(Point { x: n as f64, y: ratio });
        }
        series.push(Series { name: curve.name.to_owned(), points });
        listener.advance();
    }
    let labels =
        Labels { name: "worst-cases", title: "The worst cases", x: "N (M for NEXT FIT)", y: "bins over the optimum" };
    results.plots.push(lines(&labels, Scale::Linear, &series)?);
    results.details.push(table);
    Ok(())
}
