//! The addresses along the top of a memory map.

use splitpack_core::numbers::Number;
use splitpack_core::{Rational, Size};

use super::scene::Scene;
use super::svg::{text, text_width};

const FONT_SIZE: f64 = 10.0;
/// A capacity that is a multiple of this is divided by powers of 2, and any other by 1, 2 or 5 times a power of 10.
const BINARY_CAPACITY: u32 = 64;

/// Ticks that end at height `bottom`, over a bar from `left` that is `width` long.
pub(super) fn draw_scale(scene: &Scene<'_>, left: f64, width: f64, bottom: f64, body: &mut Vec<String>) {
    let (capacity, is_hex) = (scene.spec.capacity().as_rational(), scene.options.hex);
    let label = |size: &Size| {
        if is_hex && size.is_whole() && size.as_rational().numer().significant_bits() <= 64 {
            format!("{:#x}", size.as_rational().numer())
        } else {
            scene.size(size)
        }
    };
    let label_width = text_width(&label(scene.spec.capacity()), FONT_SIZE) + 24.0;
    let step = round_step(capacity, (width / label_width).clamp(1.0, 10.0) as u32, is_hex);
    let x_of = |address: &Rational| left + (address.clone() / capacity).to_f64() * width;
    let before_end = (0_u32..)
        .map(|index| step.clone() * index)
        .take_while(|address| address.is_zero() || x_of(address) + 1.2 * label_width < left + width + 24.0);
    for address in before_end.chain([capacity.clone()]) {
        let x = x_of(&address);
        let anchor = match &address {
            address if address == capacity => "end",
            address if address.is_zero() => "start",
            _ => "middle",
        };
        body.push(format!(r##"<path d="M{x:.1} {:.1}v4" stroke="#57606a"/>"##, bottom - 4.0));
        let attributes = format!(r##" text-anchor="{anchor}" font-size="{FONT_SIZE}" fill="#57606a""##);
        body.push(text(x, bottom - 11.0, &attributes, &label(&address.to_size(1))));
    }
}

/// The least round number that divides the capacity into at most so many steps.
fn round_step(capacity: &Rational, max_steps: u32, is_hex: bool) -> Rational {
    let is_binary = is_hex
        || (capacity.is_integer()
            && capacity.numer().is_divisible_u(BINARY_CAPACITY)
            && !capacity.numer().is_divisible_u(1000));
    let (base, leads): (u32, &[u32]) = if is_binary { (2, &[1]) } else { (10, &[1, 2, 5]) };
    let (least, mut power) = (capacity.clone() / max_steps, Rational::from(1));
    if !least.to_f64().is_normal() {
        return capacity.clone();
    }
    while power > least {
        power /= base;
    }
    loop {
        match leads.iter().map(|&lead| power.clone() * lead).find(|step| *step >= least) {
            Some(step) => return step,
            None => power *= base,
        }
    }
}
