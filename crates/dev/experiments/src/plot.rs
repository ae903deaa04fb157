//! SVG plots.

use std::error::Error;

use plotters::coord::Shift;
use plotters::prelude::*;

use crate::ExperimentError;

const SIZE: (u32, u32) = (1000, 520);
const LEGEND_WIDTH: u32 = 230;
const FONT: &str = "sans-serif";
/// Okabe and Ito's colours, which people with colour blindness can tell apart.
const COLOURS: [RGBColor; 9] = [
    RGBColor(0, 114, 178),
    RGBColor(86, 180, 233),
    RGBColor(213, 94, 0),
    RGBColor(230, 159, 0),
    RGBColor(0, 158, 115),
    RGBColor(204, 121, 167),
    RGBColor(90, 90, 90),
    RGBColor(136, 34, 85),
    RGBColor(153, 153, 153),
];

/// A finished plot.
#[derive(Clone, Debug)]
pub struct Plot {
    /// The name of its file, without the ending.
    pub name: &'static str,
    /// The picture.
    pub svg: String,
}

/// The words on a plot.
pub(crate) struct Labels<'a> {
    pub(crate) name: &'static str,
    pub(crate) title: &'a str,
    pub(crate) x: &'a str,
    pub(crate) y: &'a str,
}

pub(crate) struct Series {
    pub(crate) name: String,
    pub(crate) points: Vec<Point>,
}

#[derive(Clone, Copy)]
pub(crate) struct Point {
    pub(crate) x: f64,
    pub(crate) y: f64,
}

type Area<'a> = DrawingArea<SVGBackend<'a>, Shift>;

fn colour(index: usize) -> RGBColor {
    COLOURS[index % COLOURS.len()]
}

fn span(values: impl Iterator<Item = f64> + Clone) -> std::ops::Range<f64> {
    values.clone().fold(f64::INFINITY, f64::min)..values.fold(f64::NEG_INFINITY, f64::max)
}

/// Draws the title and the legend, and lets `draw` fill the rest.
fn framed(
    labels: &Labels<'_>,
    series: &[Series],
    draw: impl FnOnce(&Area<'_>) -> Result<(), Box<dyn Error>>,
) -> Result<Plot, ExperimentError> {
    let mut svg = String::new();
    let paint = || -> Result<(), Box<dyn Error>> {
        let root = SVGBackend::with_string(&mut svg, SIZE).into_drawing_area();
        root.fill(&WHITE)?;
        let (chart, legend) = root.titled(labels.title, (FONT, 24))?.split_horizontally(SIZE.0 - LEGEND_WIDTH);
        for (index, one) in series.iter().enumerate() {
            let top = 30 + 26 * index as i32;
            legend.draw(&Rectangle::new([(4, top), (20, top + 14)], colour(index).filled()))?;
            legend.draw(&Text::new(one.name.clone(), (28, top + 1), (FONT, 17)))?;
        }
        draw(&chart)?;
        Ok(root.present()?)
    };
    paint().map_err(|error| ExperimentError::Plot(error.to_string()))?;
    Ok(Plot { name: labels.name, svg })
}

/// A cluster of bars for each category. A point's `x` is the index of its category.
pub(crate) fn bars(labels: &Labels<'_>, categories: &[String], series: &[Series]) -> Result<Plot, ExperimentError> {
    framed(labels, series, |area| {
        let top = span(series.iter().flat_map(|one| &one.points).map(|point| point.y)).end.max(1.0) * 1.05;
        let mut chart = ChartBuilder::on(area)
            .margin(16)
            .x_label_area_size(50)
            .y_label_area_size(60)
            .build_cartesian_2d(-0.5..categories.len() as f64 - 0.5, 0.0..top)?;
        let category = |x: &f64| {
            if (x - x.round()).abs() < 1e-6 {
                categories.get(x.round() as usize).cloned().unwrap_or_default()
            } else {
                String::new()
            }
        };
        let font_size = if categories.len() > 8 { 11 } else { 16 };
        chart
            .configure_mesh()
            .disable_x_mesh()
            .max_light_lines(0)
            .x_labels(2 * categories.len())
            .x_label_formatter(&category)
            .label_style((FONT, font_size))
            .axis_desc_style((FONT, 17))
            .x_desc(labels.x)
            .y_desc(labels.y)
            .draw()?;
        let width = 0.84 / series.len() as f64;
        for (index, one) in series.iter().enumerate() {
            let left = |point: &Point| point.x - 0.42 + index as f64 * width;
            // A result of 0 still shows, as a sliver.
            let bar = |point: &Point| {
                Rectangle::new(
                    [(left(point), 0.0), (left(point) + width, point.y.max(top / 200.0))],
                    colour(index).filled(),
                )
            };
            chart.draw_series(one.points.iter().map(bar))?;
        }
        Ok(())
    })
}

/// How the vertical axis is scaled. The horizontal one is always logarithmic.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Scale {
    Linear,
    Logarithmic,
}

/// A line for each series.
pub(crate) fn lines(labels: &Labels<'_>, scale: Scale, series: &[Series]) -> Result<Plot, ExperimentError> {
    framed(labels, series, |area| {
        let place = |point: &Point| (point.x, if scale == Scale::Linear { point.y } else { point.y.log10() });
        let places = || series.iter().flat_map(|one| &one.points).map(place);
        let (xs, ys) = (span(places().map(|(x, _)| x)), span(places().map(|(_, y)| y)));
        let ys = if scale == Scale::Linear { ys.start - 0.05..ys.end + 0.05 } else { ys.start.floor()..ys.end.ceil() };
        let num_labels = if scale == Scale::Linear { 10 } else { (ys.end - ys.start) as usize + 1 };
        let mut chart = ChartBuilder::on(area)
            .margin(16)
            .x_label_area_size(50)
            .y_label_area_size(76)
            .build_cartesian_2d((xs.start / 1.2..xs.end * 1.2).log_scale(), ys)?;
        let y_label = |y: &f64| {
            if scale == Scale::Linear {
                format!("{y:.1}")
            } else {
                format!("{:.*}", (-y).max(0.0) as usize, 10_f64.powf(*y))
            }
        };
        chart
            .configure_mesh()
            .max_light_lines(0)
            .y_labels(num_labels)
            .x_label_formatter(&|x| format!("{x:.0}"))
            .y_label_formatter(&y_label)
            .label_style((FONT, 16))
            .axis_desc_style((FONT, 17))
            .x_desc(labels.x)
            .y_desc(labels.y)
            .draw()?;
        for (index, one) in series.iter().enumerate() {
            chart.draw_series(
                LineSeries::new(one.points.iter().map(place), colour(index).filled().stroke_width(2)).point_size(3),
            )?;
        }
        Ok(())
    })
}
