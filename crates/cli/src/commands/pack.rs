//! `splitpack pack`: read, answer, write.

use std::io::Write;

use anyhow::Result;
use splitpack::internal::{Query, Reader, side_by_side};
use splitpack::{Outcome, Solver, WriteOptions};
use splitpack_io::internal::{Flags, RowsPrintout};

use crate::args::PackArgs;
use crate::output::{Destination, Fill, write_all_or_none};
use crate::results::Results;
use crate::status::Status;
use crate::terminal::{remark, say};
use crate::{input, progress, signals};

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    input::check_distinct(&Vec::from_iter([&*args.file].into_iter().chain(args.flags.files())))?;
    let query = &args.flags.query()?;
    let solver = query.solver(&remark).stop_when(signals::any_caught);
    let inputs = Vec::from_iter([&*args.file].into_iter().chain(query.settings.stock.as_deref()));
    let results = Results::prepare(
        &args.writing,
        &inputs,
        query.old_map_file.as_deref(),
        args.script.as_deref(),
        query.each_row,
    )?;
    let mut reader = input::open(&args.file, &query.settings)?;
    reader.has_summary = results.has_summary();
    let run = Run { args, query, solver, reader, results };
    if query.each_row { run.each_row(shows_progress) } else { run.one_instance(shows_progress) }
}

struct Run<'a> {
    args: &'a PackArgs,
    query: &'a Query,
    solver: Solver,
    reader: Reader<'a>,
    results: Results,
}

impl Run<'_> {
    fn one_instance(mut self, shows_progress: bool) -> Result<Status> {
        let file = input::read_instance(&mut self.reader, &self.args.file)?;
        let problem = self.query.problems(&mut self.reader, vec![file])?.remove(0);
        let question = self.query.question(&problem);
        signals::catch(self.results.destinations());
        let outcome = progress::watch(shows_progress, question, |listener| {
            self.solver.solve_with_progress(&problem, question, listener)
        })?;
        outcome.remarks().iter().cloned().for_each(remark);
        self.results.write(|format| outcome.printout_as(format))?;
        Ok(status_of(&outcome, ""))
    }

    fn each_row(mut self, shows_progress: bool) -> Result<Status> {
        let file = input::read_each_row(&mut self.reader, &self.args.file)?;
        // The summary of many rows does not count their empty items.
        self.reader.has_summary = false;
        let problems = self.query.problems(&mut self.reader, file.rows)?;
        signals::catch(self.results.destinations());
        let outcomes = progress::watch_rows(shows_progress, problems.len(), |row_is_done| {
            let solve = |problem| self.solver.solve(&problem, self.query.question(&problem)).inspect(|_| row_is_done());
            side_by_side(problems, solve)
        })?;
        outcomes.iter().flat_map(Outcome::remarks).cloned().for_each(remark);

        let write = |out: &mut dyn Write, options: &WriteOptions| {
            let rows = outcomes.iter().map(|it| it.as_row(options.format, || it.reason_in(&Flags).unwrap_or_default()));
            RowsPrintout { rows: rows.collect(), labels: &file.labels, reading: Some(&file.reading) }
                .write(out, options)
        };
        let fills = self.results.outputs.iter().map(|output| {
            let fill: Fill<'_> = Box::new(|out| write(out, &output.options));
            (&output.destination, fill)
        });
        write_all_or_none(&Vec::from_iter(fills))?;
        if let Some(options) = self.results.terminal_summary() {
            Destination::Stdout.write(|out| write(out, &options))?;
        }
        let first_with = |status| outcomes.iter().position(|outcome| outcome.status() == status);
        let worst = first_with(splitpack::Status::Infeasible).or(first_with(splitpack::Status::Unknown));
        Ok(worst.map_or(Status::Done, |row| status_of(&outcomes[row], &format!("row {row}: "))))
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
