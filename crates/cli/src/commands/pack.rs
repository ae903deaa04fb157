//! `splitpack pack`: read, answer, write.

use anyhow::Result;
use splitpack::Outcome;
use splitpack::internal::side_by_side;
use splitpack_io::internal::{Flags, RowsPrintout};

use crate::args::PackArgs;
use crate::results::Results;
use crate::status::Status;
use crate::terminal::{remark, say};
use crate::{input, progress, signals};

pub(crate) fn run(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    input::check_distinct(&Vec::from_iter([&*args.file].into_iter().chain(args.flags.files())))?;
    let query = &args.flags.query()?;
    let solver = query.solver(&remark).stop_when(|| signals::caught().is_some());
    let inputs = Vec::from_iter([&*args.file].into_iter().chain(query.settings.stock.as_deref()));
    let (old_map, script) = (query.old_map_file.as_deref(), args.script.as_deref());
    let results = Results::prepare(&args.writing, &inputs, old_map, script, query.each_row)?;
    let reader = &mut input::open(&args.file, &query.settings)?;
    reader.has_summary = results.has_summary();

    if query.each_row {
        let file = input::read_each_row(reader, &args.file)?;
        // The summary of many rows does not count their empty items.
        reader.has_summary = false;
        let problems = query.problems(reader, file.rows)?;
        signals::catch(results.destinations());
        let outcomes = progress::watch_rows(shows_progress, problems.len(), |row_is_done| {
            let solve = |problem| solver.solve(&problem, query.question(&problem)).inspect(|_| row_is_done());
            side_by_side(problems, solve)
        })?;
        outcomes.iter().flat_map(Outcome::remarks).cloned().for_each(remark);
        results.write_rows(&|out, options| {
            let rows = outcomes.iter().map(|it| it.as_row(options.format, || it.reason_in(&Flags).unwrap_or_default()));
            RowsPrintout { rows: rows.collect(), labels: &file.labels, reading: Some(&file.reading) }
                .write(out, options)
        })?;
        let first_with = |status| outcomes.iter().position(|outcome| outcome.status() == status);
        let worst = first_with(splitpack::Status::Infeasible).or(first_with(splitpack::Status::Unknown));
        Ok(worst.map_or(Status::Done, |row| status_of(&outcomes[row], &format!("row {row}: "))))
    } else {
        let file = input::read_instance(reader, &args.file)?;
        let problem = query.problems(reader, vec![file])?.remove(0);
        let question = query.question(&problem);
        signals::catch(results.destinations());
        let outcome = progress::watch(shows_progress, question, |listener| {
            solver.solve_with_progress(&problem, question, listener)
        })?;
        outcome.remarks().iter().cloned().for_each(remark);
        results.write(|format| outcome.printout_as(format))?;
        Ok(status_of(&outcome, ""))
    }
}

/// Also says, after `prefix`, why there is no packing if there is none.
fn status_of(outcome: &Outcome, prefix: &str) -> Status {
    if let Some(reason) = outcome.reason_in(&Flags) {
        say("error", format_args!("{prefix}{reason}"));
    }
    match outcome.status() {
        splitpack::Status::Optimal | splitpack::Status::Feasible => Status::Done,
        splitpack::Status::Infeasible => Status::No,
        splitpack::Status::Unknown => Status::Unknown,
    }
}
