//! `splitpack pack`: read, answer, write.

use std::io::Write;

use anyhow::Result;
use splitpack::internal::{Query, Reader, side_by_side};
use splitpack::{Outcome, OutputFormat, Picture, Solver, WriteOptions};
use splitpack_io::internal::{Flags, Printout, RowsPrintout};

use crate::args::PackArgs;
use crate::output::{Destination, Fill, Outputs, write_all_or_none};
use crate::status::Status;
use crate::terminal::{remark, say};
use crate::{format, input, progress, signals};

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    input::check_distinct(&Vec::from_iter([&*args.file].into_iter().chain(args.flags.files())))?;
    let query = &args.flags.query()?;
    let solver = args.flags.options.solving.solver(query, &remark).stop_when(signals::any_caught);
    let (format, picture) = (format::output_format(args)?, format::picture(args)?);
    format::idle_flags(args, format, picture).into_iter().for_each(remark);
    let outputs = Outputs::prepare(args, query, format == OutputFormat::Json && !args.summary)?;
    let options = format::write_options(args, format, &outputs.result);
    let mut reader = input::open(&args.file, &query.settings)?;
    reader.has_summary = format == OutputFormat::Text && picture.is_none();
    let run = Run { args, query, solver, reader, outputs, options, picture };
    if args.flags.options.each_row { run.each_row(shows_progress) } else { run.one_instance(shows_progress) }
}

struct Run<'a> {
    args: &'a PackArgs,
    query: &'a Query,
    solver: Solver,
    reader: Reader<'a>,
    outputs: Outputs,
    options: WriteOptions,
    picture: Option<Picture>,
}

impl Run<'_> {
    fn one_instance(mut self, shows_progress: bool) -> Result<Status> {
        let file = input::read_instance(&mut self.reader, &self.args.file)?;
        let problem = self.query.problems(&mut self.reader, vec![file])?.remove(0);
        let question = self.query.question(&problem);
        signals::catch(self.outputs.all());
        let outcome = progress::watch(shows_progress, question, |listener| {
            self.solver.solve_with_progress(&problem, question, listener)
        })?;
        outcome.remarks().iter().cloned().for_each(remark);
        if let Some(printout) = outcome.printout_as(self.options.format)
            && (outcome.packing().is_some() || !self.outputs.replaces_old_map)
        {
            self.write(&printout, &outcome)?;
        }
        Ok(status_of(&outcome, ""))
    }

    fn write(&self, printout: &Printout<'_>, outcome: &Outcome) -> Result<()> {
        let write_result = |out: &mut dyn Write| match self.picture {
            None => printout.write(out, &self.options),
            Some(picture) => printout.draw(out, picture, self.args.hex),
        };
        let write_moves = |out: &mut dyn Write| outcome.write_moves(out);
        let has_packing = outcome.packing().is_some();
        let mut outputs: Vec<(&Destination, Fill<'_>)> = Vec::new();
        if has_packing || self.picture.is_none() {
            outputs.push((&self.outputs.result, &write_result));
        }
        if let Some(file) = self.outputs.moves.as_ref().filter(|_| has_packing) {
            outputs.push((file, &write_moves));
        }
        write_all_or_none(&outputs)?;
        if let Some(options) = format::terminal_summary(&self.outputs.result) {
            Destination::Stdout.write(|out| outcome.write(out, &options))?;
        }
        Ok(())
    }

    fn each_row(mut self, shows_progress: bool) -> Result<Status> {
        let file = input::read_each_row(&mut self.reader, &self.args.file)?;
        // The summary of many rows does not count their empty items.
        self.reader.has_summary = false;
        let problems = self.query.problems(&mut self.reader, file.rows)?;
        signals::catch(self.outputs.all());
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
        self.outputs.result.write(|out| write(out, &self.options))?;
        if let Some(options) = format::terminal_summary(&self.outputs.result) {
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
