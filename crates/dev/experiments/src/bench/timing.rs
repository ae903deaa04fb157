//! Time against the number of items, one run at a time.

use std::time::Duration;

use splitpack_core::{Question, Rational, RuledInstance};
use splitpack_families::Shape;
use splitpack_solver::{Algorithm, Options};

use super::{Effort, Listener, Results};
use crate::plot::{Labels, Point, Scale, Series, lines};
use crate::run::measure;
use crate::{ExperimentError, Table};

pub(super) fn run(effort: Effort, listener: &dyn Listener, results: &mut Results) -> Result<(), ExperimentError> {
    let counts: Vec<usize> = (3..=effort.pick(5, 6)).map(|power| 10_usize.pow(power)).collect();
    let title = "Milliseconds on uniform sizes, k = 2, with the searches stopping within 0.25%";
    let headings = ["algorithm".to_owned()].into_iter().chain(counts.iter().map(|n| format!("n = {n}")));
    let mut table = Table::new("time", title, headings);
    let instances: Vec<RuledInstance> = counts.iter().map(|&n| Shape::Uniform.instance(n, 2, 0).into()).collect();
    let limit = Duration::from_secs(effort.pick(1, 10));
    let mut series = Vec::new();
    listener.begin("timing", Algorithm::ALL.len() * counts.len());
    for &algorithm in Algorithm::ALL {
        let mut options = Options::from(algorithm);
        options.gap = Rational::from((1, 400));
        let mut points = Vec::new();
        for instance in &instances {
            let mut seconds = f64::INFINITY;
            for _ in 0..effort.pick(1, 3) {
                seconds = seconds.min(measure(instance, Question::FewestBins, &options, limit)?.seconds);
            }
            points.push(Point { x: instance.instance().num_items() as f64, y: seconds * 1e3 });
            listener.advance();
        }
        table.push([algorithm.to_string()].into_iter().chain(points.iter().map(|point| format!("{:.2}", point.y))));
        series.push(Series { name: algorithm.to_string(), points });
    }
    let labels = Labels {
        name: "time",
        title: "Time against n (uniform sizes, k = 2, gap 0.25%)",
        x: "items",
        y: "milliseconds",
    };
    results.plots.push(lines(&labels, Scale::Logarithmic, &series)?);
    results.summaries.push(table);
    Ok(())
}
