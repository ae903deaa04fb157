//! `splitpack pack`: read, answer, write.

use anyhow::Result;
use splitpack_front::{Answer, Failure, Input, Question, side_by_side};
use splitpack_io::{OutputFormat, Picture, Report, RowsReport, WriteOptions, draw_report, write_report, write_rows};

use crate::args::PackArgs;
use crate::output::Destination;
use crate::status::Status;
use crate::terminal::{remark, say};
use crate::{format, input, progress, signals};

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    let question = Question::new(&args.question, &remark)?;
    let (format, picture) = (format::output_format(args)?, format::picture(args)?);
    let destination = Destination::prepare(args.output.as_deref(), &args.file)?;
    let options = format::write_options(args, format, &destination);
    let mut input = input::open(&args.file, &args.question.bin, &args.question.pieces, &args.read)?;
    input.shows_reading = format == OutputFormat::Text && picture.is_none();
    let run = Run { args, question, input, destination, options, picture };
    if args.read.each_row { run.each_row() } else { run.one_instance(shows_progress) }
}

struct Run<'a> {
    args: &'a PackArgs,
    question: Question<'a>,
    input: Input<'a>,
    destination: Destination,
    options: WriteOptions,
    picture: Option<Picture>,
}

impl Run<'_> {
    fn one_instance(mut self, shows_progress: bool) -> Result<Status> {
        let file = input::read_instance(&mut self.input, &self.args.file, &self.args.read)?;
        let (reading, unit) = (file.reading.clone(), self.input.unit_for_results(&file));
        let has_summary = self.input.shows_reading;
        let instance = self.question.instances(&mut self.input, vec![file], has_summary)?.remove(0);
        signals::catch(&self.destination);
        let answer = progress::watch(shows_progress, self.question.objective(), |listener| {
            self.question.answer(instance, signals::any_caught, listener)
        })?;
        if let Ok(mut report) = answer.report(unit.as_ref()) {
            report.reading = Some(&reading);
            self.write(&report)?;
        }
        Ok(answer.failure().map_or(Status::Done, |(reason, failure)| fail(&reason, failure)))
    }

    fn write(&self, report: &Report<'_>) -> Result<()> {
        match self.picture {
            None => self.destination.write(|out| write_report(out, report, &self.options))?,
            Some(_) if report.refusal().is_some() => {}
            Some(picture) => self.destination.write(|out| draw_report(out, picture, report, self.args.hex))?,
        }
        let summary = format::terminal_summary(&self.destination);
        summary.map_or(Ok(()), |options| Destination::Stdout.write(|out| write_report(out, report, &options)))
    }

    fn each_row(mut self) -> Result<Status> {
        let file = input::read_each_row(&mut self.input, &self.args.file, &self.args.read)?;
        let unit = file.rows.first().and_then(|row| self.input.unit_for_results(row));
        let instances = self.question.instances(&mut self.input, file.rows, false)?;
        signals::catch(&self.destination);
        let answers =
            side_by_side(instances, |instance| self.question.answer(instance, signals::any_caught, &mut |_| {}))?;
        let rows: Vec<_> = answers.iter().map(|answer| answer.report(unit.as_ref())).collect();
        let mut report = RowsReport::new(&rows, &file.labels);
        report.reading = Some(&file.reading);
        self.destination.write(|out| write_rows(out, &report, &self.options))?;
        if let Some(options) = format::terminal_summary(&self.destination) {
            Destination::Stdout.write(|out| write_rows(out, &report, &options))?;
        }
        let failures =
            answers.iter().map(Answer::failure).enumerate().filter_map(|(row, failure)| Some((row, failure?)));
        let surest = failures.min_by_key(|(_, (_, failure))| *failure != Failure::Impossible);
        Ok(surest.map_or(Status::Done, |(row, (reason, failure))| fail(&format!("row {row}: {reason}"), failure)))
    }
}

fn fail(reason: &str, failure: Failure) -> Status {
    say("error", reason);
    match failure {
        Failure::Impossible => Status::No,
        Failure::Undecided => Status::Unknown,
    }
}
