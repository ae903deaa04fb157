//! All that `pack` and `export` write.

use std::io::{self, IsTerminal, Write};
use std::path::Path;

use anyhow::{Result, bail, ensure};
use splitpack::{OutputFormat, WriteOptions};
use splitpack_io::internal::{Flags, Printout};

use crate::args::WritingArgs;
use crate::format::{self, Form};
use crate::output::{Destination, Fill, write_all_or_none};
use crate::terminal::remark;

/// One file, or standard output.
struct Output {
    destination: Destination,
    form: Form,
    options: WriteOptions,
    /// Whether it is the file of the old map. Only a packing may be written then.
    replaces_old_map: bool,
}

pub(crate) struct Results {
    /// There is at least one.
    outputs: Vec<Output>,
    moves: Option<Destination>,
    script: Option<Destination>,
}

impl Results {
    /// Fails now, before any work is done, if an output cannot be written or would destroy an input.
    pub(crate) fn prepare(
        args: &WritingArgs,
        inputs: &[&Path],
        old_map: Option<&Path>,
        script: Option<&Path>,
        has_rows: bool,
    ) -> Result<Self> {
        let mut paths: Vec<&Path> = args.output.iter().map(AsRef::as_ref).collect();
        paths.extend(args.output.is_empty().then_some(Path::new("-")));
        let forms: Vec<Form> = paths.iter().map(|path| Form::of(path, args)).collect::<Result<_>>()?;
        if has_rows && forms.iter().any(|form| matches!(form, Form::Drawn(_))) {
            bail!("a picture shows one packing; write a .json file, and pass one of its lines to `splitpack draw`");
        } else if has_rows && (args.bin.is_some() || !forms.iter().all(|form| form.is_a_report())) {
            bail!(
                "this output is for one packing; write a .json file, and pass one of its lines to `splitpack export`"
            );
        }
        format::idle_flags(args, &forms, has_rows).into_iter().for_each(remark);

        let mut outputs = Vec::new();
        for (position, (&path, form)) in paths.iter().zip(forms).enumerate() {
            let is_repeated = is_among(path, &paths[..position]);
            ensure!(!is_repeated, "-o names {} twice; give each result its own file", path.display());
            let destination = Destination::prepare(path, inputs)?;
            let replaces_old_map = old_map.is_some_and(|old_map| Destination::prepare(path, &[old_map]).is_err());
            ensure!(
                !replaces_old_map || (form == Form::JSON && !args.summary),
                "-o names the old map, which only a whole packing in JSON may replace; choose another name"
            );
            let options = format::write_options(args, form, path, &destination);
            outputs.push(Output { destination, form, options, replaces_old_map });
        }
        let beside_the_result = |flag: &str, path: &Path, others: &[&Path]| {
            let is_taken = is_among(path, others);
            ensure!(!is_taken, "--{flag} and the result would go to the same place; give each its own with -o");
            Destination::prepare(path, &Vec::from_iter(inputs.iter().copied().chain(old_map)))
        };
        let moves = args.moves.as_deref().map(|path| beside_the_result("moves", path, &paths)).transpose()?;
        paths.extend(args.moves.as_deref());
        Ok(Self { outputs, moves, script: script.map(|path| beside_the_result("script", path, &paths)).transpose()? })
    }

    pub(crate) fn destinations(&self) -> Vec<Destination> {
        self.outputs.iter().map(|output| &output.destination).chain(&self.moves).chain(&self.script).cloned().collect()
    }

    /// Whether the user will see the text summary.
    pub(crate) fn has_summary(&self) -> bool {
        self.outputs.iter().any(|output| output.form == Form::TEXT)
    }

    /// Writes every output that `printout_as` has an answer for, or none if one of them cannot hold it.
    pub(crate) fn write<'a>(&self, printout_as: impl Fn(OutputFormat) -> Option<Printout<'a>>) -> Result<()> {
        let as_text = printout_as(OutputFormat::Text);
        let mut fills: Vec<(&Destination, Fill<'_>)> = Vec::new();
        for Output { destination, form, options, replaces_old_map } in &self.outputs {
            let is_wanted =
                |printout: &Printout<'_>| printout.has_packing() || (form.is_a_report() && !replaces_old_map);
            let Some(printout) = printout_as(options.format).filter(is_wanted) else { continue };
            if let Some(obstacle) = printout.obstacle_to(options, &Flags) {
                bail!(obstacle);
            }
            let fill = move |out: &mut dyn Write| match form {
                Form::Written(_) => printout.write(out, options),
                Form::Drawn(picture) => printout.draw(out, *picture, options.hex),
            };
            fills.push((destination, Box::new(fill)));
        }
        if let Some(printout) = as_text.as_ref().filter(|printout| printout.has_packing()) {
            self.moves.iter().for_each(|file| fills.push((file, Box::new(|out| printout.write_moves(out)))));
            self.script.iter().for_each(|file| fills.push((file, Box::new(|out| printout.write_script(out)))));
        }
        write_all_or_none(&fills)?;
        self.show_summary(|out, options| as_text.as_ref().map_or(Ok(()), |printout| printout.write(out, options)))
    }

    /// The same for the answers to many rows, which every output can hold.
    pub(crate) fn write_rows(&self, write: &dyn Fn(&mut dyn Write, &WriteOptions) -> io::Result<()>) -> Result<()> {
        let mut fills: Vec<(&Destination, Fill<'_>)> = Vec::new();
        for Output { destination, options, .. } in &self.outputs {
            fills.push((destination, Box::new(move |out| write(out, options))));
        }
        write_all_or_none(&fills)?;
        self.show_summary(write)
    }

    /// Writes a summary to the terminal, if all results have gone elsewhere.
    fn show_summary(&self, write: impl Fn(&mut dyn Write, &WriteOptions) -> io::Result<()>) -> Result<()> {
        let mut options = WriteOptions::default();
        options.summary = true;
        let is_wanted = io::stdout().is_terminal() && self.outputs.iter().all(|it| it.destination.is_regular_file());
        if is_wanted { Destination::Stdout.write(|out| write(out, &options)) } else { Ok(()) }
    }
}

fn is_among(path: &Path, others: &[&Path]) -> bool {
    // A file that is still to be made has no real path, but its folder has.
    let place = |path: &Path| {
        let path = std::path::absolute(path).ok()?;
        let in_real_folder = || Some(path.parent()?.canonicalize().ok()?.join(path.file_name()?));
        Some(path.canonicalize().ok().or_else(in_real_folder).unwrap_or(path))
    };
    others.iter().any(|other| place(other) == place(path))
}
