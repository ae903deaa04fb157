//! `splitpack pack`: read, answer, write.

use anyhow::Result;
use splitpack_core::RuledInstance;
use splitpack_io::{
    DrawOptions, InstanceFile, OutputFormat, Picture, Report, RowsReport, WriteOptions, draw_with, write_report,
    write_rows,
};

use crate::answer::{Answer, Question};
use crate::args::PackArgs;
use crate::input::Input;
use crate::output::Destination;
use crate::side_by_side::side_by_side;
use crate::status::Status;
use crate::terminal::say;
use crate::{format, progress, signals};

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    let question = Question::new(args)?;
    let (format, picture) = (format::output_format(args)?, format::picture(args)?);
    let destination = Destination::prepare(args.output.as_deref(), &args.file)?;
    let options = format::write_options(args, format, &destination);
    let has_summary = format == OutputFormat::Text && picture.is_none();
    let run = Run {
        args,
        question,
        input: Input::new(&args.file, &args.bin, &args.pieces, has_summary),
        destination,
        options,
        picture,
        has_summary,
    };
    if args.read.each_row { run.each_row() } else { run.one_instance(shows_progress) }
}

struct Run<'a> {
    args: &'a PackArgs,
    question: Question<'a>,
    input: Input<'a>,
    destination: Destination,
    options: WriteOptions,
    picture: Option<Picture>,
    has_summary: bool,
}

impl Run<'_> {
    fn one_instance(mut self, shows_progress: bool) -> Result<Status> {
        let file = self.input.read_instance(&self.args.file, &self.args.read)?;
        let (reading, unit) = (file.reading.clone(), self.input.unit_for_results(&file));
        let instance = self.instances(vec![file])?.remove(0);
        signals::catch(&self.destination);
        let answer = progress::watch(shows_progress, self.question.objective(), |listener| {
            self.question.answer(instance, listener)
        })?;
        if let Ok(mut report) = answer.report(unit.as_ref()) {
            report.reading = Some(&reading);
            self.write(&report)?;
        }
        Ok(answer.failure().map_or(Status::Done, |(reason, status)| fail(&reason, status)))
    }

    fn write(&self, report: &Report<'_>) -> Result<()> {
        let Report { instance, solution, unit, .. } = *report;
        let mut drawing = DrawOptions::default();
        (drawing.unit, drawing.hex, drawing.stock) =
            (unit.cloned(), self.args.hex, report.stock().unwrap_or_default().to_vec());
        match self.picture {
            None => self.destination.write(|out| write_report(out, report, &self.options))?,
            Some(_) if report.refusal().is_some() => {}
            Some(picture) => self
                .destination
                .write(|out| draw_with(out, picture, &solution.packing, instance.spec(), instance.names(), &drawing))?,
        }
        let summary = format::terminal_summary(&self.destination);
        summary.map_or(Ok(()), |options| Destination::Stdout.write(|out| write_report(out, report, &options)))
    }

    fn each_row(mut self) -> Result<Status> {
        let file = self.input.read_each_row(&self.args.file, &self.args.read)?;
        let unit = file.rows.first().and_then(|row| self.input.unit_for_results(row));
        let instances = self.instances(file.rows)?;
        signals::catch(&self.destination);
        let answers = side_by_side(instances, |instance| self.question.answer(instance, &mut |_| {}))?;
        let rows: Vec<_> = answers.iter().map(|answer| answer.report(unit.as_ref())).collect();
        let mut report = RowsReport::new(&rows, &file.labels);
        report.reading = Some(&file.reading);
        self.destination.write(|out| write_rows(out, &report, &self.options))?;
        if let Some(options) = format::terminal_summary(&self.destination) {
            Destination::Stdout.write(|out| write_rows(out, &report, &options))?;
        }
        let failures =
            answers.iter().map(Answer::failure).enumerate().filter_map(|(row, failure)| Some((row, failure?)));
        let surest = failures.min_by_key(|(_, (_, status))| *status != Status::No);
        Ok(surest.map_or(Status::Done, |(row, (reason, status))| fail(&format!("row {row}: {reason}"), status)))
    }

    fn instances(&mut self, files: Vec<InstanceFile>) -> Result<Vec<RuledInstance>> {
        let has_capacity = self.args.bin.capacity.is_some()
            || files.iter().any(|file| file.capacity.is_some() || file.stock.is_some())
            || self.args.pieces.stock.is_some();
        let instances = files.into_iter().map(|file| self.input.instance(file, None)).collect::<Result<Vec<_>>>()?;
        let (name, items) = (&self.input.name, || instances.iter().map(RuledInstance::instance));
        if items().all(|instance| instance.num_items() == 0) {
            say("warning", format_args!("{name}: there are no items"));
        } else if !has_capacity && self.args.bins.is_none() && items().all(|instance| instance.has_whole_sizes()) {
            let advice = "did you mean to pass --capacity?";
            say(
                "warning",
                format_args!("{name}: the sizes are whole numbers and the capacity is the default, 1; {advice}"),
            );
        }
        let is_said = self.args.bin.keep_empty || (self.has_summary && !self.args.read.each_row);
        if !is_said && let count @ 1.. = items().map(|instance| instance.num_empty()).sum::<usize>() {
            say(
                "note",
                format_args!(
                    "{name}: items of size 0 get no part, and there are {count}; --keep-empty gives each a slot"
                ),
            );
        }
        Ok(instances)
    }
}

fn fail(reason: &str, status: Status) -> Status {
    say("error", reason);
    status
}
