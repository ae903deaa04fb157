//! `splitpack pack`: read, answer, write.

use anyhow::{Context, Result, bail};
use splitpack_core::Instance;
use splitpack_io::{InstanceFile, OutputFormat, RowsReport, WriteOptions, write_report, write_rows};

use super::has_ending;
use crate::answer::{Answer, Question};
use crate::args::PackArgs;
use crate::input::Input;
use crate::output::Destination;
use crate::side_by_side::side_by_side;
use crate::status::Status;
use crate::terminal::say;
use crate::{progress, signals};

const MAX_LINES_ON_A_TERMINAL: usize = 60;

pub(crate) fn pack(args: &PackArgs, shows_progress: bool) -> Result<Status> {
    let question = Question::new(args)?;
    let mut options = WriteOptions::from(output_format(args)?);
    let destination = Destination::prepare(args.output.as_deref(), &args.file)?;
    options.summary = args.summary;
    options.max_lines = destination.is_terminal().then_some(MAX_LINES_ON_A_TERMINAL);
    let input = Input::new(&args.file, &args.bin, options.format == OutputFormat::Text);
    let run = Run { args, question, input, destination, options };
    if args.read.each_row { run.each_row() } else { run.one_instance(shows_progress) }
}

fn output_format(args: &PackArgs) -> Result<OutputFormat> {
    let ends_in = |ending| args.output.as_ref().is_some_and(|path| has_ending(path, ending));
    Ok(match args.format {
        Some(format) => format,
        None if ends_in("svg") || ends_in("dot") => {
            bail!("pack writes no pictures; write a .json file, and pass that to `splitpack draw`")
        }
        None if ends_in("json") || ends_in("jsonl") => OutputFormat::Json,
        None if ends_in("csv") => OutputFormat::Csv,
        None => OutputFormat::Text,
    })
}

struct Run<'a> {
    args: &'a PackArgs,
    question: Question<'a>,
    input: Input<'a>,
    destination: Destination,
    options: WriteOptions,
}

impl Run<'_> {
    fn one_instance(mut self, shows_progress: bool) -> Result<Status> {
        let file = self.input.read_instance(&self.args.file, &self.args.read)?;
        let reading = file.reading.clone();
        let instance = self.instances(vec![file])?.remove(0);
        signals::catch(&self.destination);
        let answer = progress::watch(shows_progress, self.question.objective(), |listener| {
            self.question.answer(instance, listener)
        })?;
        match answer.report() {
            Ok(mut report) => {
                report.reading = Some(&reading);
                self.destination.write(|out| write_report(out, &report, &self.options)).map(|()| Status::Done)
            }
            Err(reason) => {
                say("error", reason);
                Ok(Status::No)
            }
        }
    }

    fn each_row(mut self) -> Result<Status> {
        let file = self.input.read_each_row(&self.args.file, &self.args.read)?;
        let instances = self.instances(file.rows)?;
        signals::catch(&self.destination);
        let answers = side_by_side(instances, |instance| self.question.answer(instance, &mut |_| {}))?;
        let rows: Vec<_> = answers.iter().map(Answer::report).collect();
        let mut report = RowsReport::new(&rows, &file.labels);
        report.reading = Some(&file.reading);
        self.destination.write(|out| write_rows(out, &report, &self.options))?;
        let first_refusal = rows.iter().enumerate().find_map(|(index, row)| Some((index, row.err()?)));
        first_refusal.into_iter().for_each(|(index, reason)| say("error", format_args!("row {index}: {reason}")));
        Ok(if first_refusal.is_some() { Status::No } else { Status::Done })
    }

    fn instances(&mut self, files: Vec<InstanceFile>) -> Result<Vec<Instance>> {
        let has_capacity = self.args.bin.capacity.is_some() || files.iter().any(|file| file.capacity.is_some());
        let instance = |file: InstanceFile| {
            let spec = self.input.spec(&file, None)?;
            file.into_instance(spec).with_context(|| self.input.name.clone())
        };
        let instances = files.into_iter().map(instance).collect::<Result<Vec<_>>>()?;
        let name = &self.input.name;
        if instances.iter().all(|instance| instance.num_items() == 0) {
            say("warning", format_args!("{name}: there are no items"));
        } else if !has_capacity && self.args.bins.is_none() && instances.iter().all(Instance::has_whole_sizes) {
            let advice = "did you mean to pass --capacity?";
            say(
                "warning",
                format_args!("{name}: the sizes are whole numbers and the capacity is the default, 1; {advice}"),
            );
        }
        Ok(instances)
    }
}
