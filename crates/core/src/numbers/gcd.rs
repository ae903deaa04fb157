//! The greatest common divisor.

/// Euclid's algorithm until the numbers fit 64 bits, and then Stein's.
pub fn gcd(a: u128, b: u128) -> u128 {
    if b == 0 {
        return a;
    }
    let (Ok(a), Ok(b)) = (u64::try_from(a % b), u64::try_from(b)) else { return gcd(b, a % b) };
    if a == 0 {
        return b.into();
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a, b >> b.trailing_zeros());
    while a != 0 {
        a >>= a.trailing_zeros();
        (a, b) = (a.abs_diff(b), a.min(b));
    }
    (b << twos).into()
}
