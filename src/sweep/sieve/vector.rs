//! 512 bits at a time, with the widest instructions that the processor has.

/// The bits of a [`CacheLine`].
pub const WIDTH: usize = 512;

/// The numbers of 16 bits in a [`CacheLine`].
pub const SHORTS: usize = WIDTH / 16;

/// One cache line of bits.
#[derive(Clone, Copy, Debug, Default)]
#[repr(C, align(64))]
pub struct CacheLine(pub [u64; WIDTH / 64]);

impl CacheLine {
    #[inline(always)]
    pub fn of_shorts(shorts: [u16; SHORTS]) -> Self {
        // SAFETY: the sizes are equal, and any bits are valid for both.
        unsafe { std::mem::transmute(shorts) }
    }

    #[inline(always)]
    pub fn shorts(self) -> [u16; SHORTS] {
        // SAFETY: as above.
        unsafe { std::mem::transmute(self) }
    }

    #[inline(always)]
    fn zip_shorts(self, other: Self, combine: impl Fn(u16, u16) -> u16) -> Self {
        let mut shorts = self.shorts();
        for (short, other) in shorts.iter_mut().zip(other.shorts()) {
            *short = combine(*short, other);
        }
        Self::of_shorts(shorts)
    }

    #[inline(always)]
    pub fn set(&mut self, bit: usize) {
        self.0[bit / 64] |= 1 << (bit % 64);
    }

    /// Visits the place of each bit that is not set, in up to eight lines.
    #[inline(always)]
    pub fn each_clear_bit<const N: usize>(lines: &[Self; N], mut visit: impl FnMut(usize)) {
        let mut words = 0u64;
        for (i, line) in lines.iter().enumerate() {
            let mut open = 0u8;
            for (k, &word) in line.0.iter().enumerate() {
                open |= u8::from(word != u64::MAX) << k;
            }
            words |= u64::from(open) << (8 * i);
        }
        while words != 0 {
            let word = words.trailing_zeros() as usize;
            let mut clear = !lines[word / 8].0[word % 8];
            while clear != 0 {
                visit(64 * word + clear.trailing_zeros() as usize);
                clear &= clear - 1;
            }
            words &= words - 1;
        }
    }
}

/// A [`CacheLine`] in registers.
pub trait Lanes: Copy {
    fn load(line: &CacheLine) -> Self;
    /// From any address. Bit `i` is bit `i % 8` of byte `i / 8`.
    fn load_bytes(bytes: &[u8; WIDTH / 8]) -> Self;
    fn line(self) -> CacheLine;
    fn or(self, other: Self) -> Self;
    fn is_full(self) -> bool;
    /// The same word throughout.
    fn spread(word: u32) -> Self;

    // These work on each of the unsigned numbers of 16 bits, and wrap.
    fn add(self, other: Self) -> Self;
    fn subtract(self, other: Self) -> Self;
    fn low_product(self, other: Self) -> Self;
    fn high_product(self, other: Self) -> Self;
    fn least(self, other: Self) -> Self;
}

/// Work that is compiled once for each instruction set. `run` and all its hot callees are
/// `#[inline(always)]`, which is what gives them the wider instructions.
pub trait VectorLoop {
    type Output;
    fn run<L: Lanes>(self) -> Self::Output;
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Set {
    Portable,
    #[cfg(target_arch = "x86_64")]
    Avx2,
    #[cfg(target_arch = "x86_64")]
    Avx512,
}

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Vectors(Set);

impl Vectors {
    /// The widest comes last.
    pub fn available() -> Vec<Self> {
        let sets = [
            Some(Set::Portable),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx2().then_some(Set::Avx2),
            #[cfg(target_arch = "x86_64")]
            x86::has_avx512().then_some(Set::Avx512),
        ];
        sets.into_iter().flatten().map(Self).collect()
    }

    pub fn widest() -> Self {
        Self::available().pop().unwrap_or(Self(Set::Portable))
    }

    pub fn name(self) -> &'static str {
        match self.0 {
            Set::Portable => "portable",
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => "avx2",
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => "avx512",
        }
    }

    pub fn run<K: VectorLoop>(self, kernel: K) -> K::Output {
        match self.0 {
            Set::Portable => kernel.run::<CacheLine>(),
            // SAFETY: only `available` makes these values, after it has detected their features.
            #[cfg(target_arch = "x86_64")]
            Set::Avx2 => unsafe { x86::with_avx2(kernel) },
            // SAFETY: as above.
            #[cfg(target_arch = "x86_64")]
            Set::Avx512 => unsafe { x86::with_avx512(kernel) },
        }
    }
}

/// Methods of [`Lanes`] that combine two lines. `$body` is how, with `$each` for the method's own step.
macro_rules! lanewise {
    ($left:ident, $right:ident, $each:ident => $body:expr; $($method:ident: $step:expr),* $(,)?) => {$(
        #[inline(always)]
        fn $method(self, $right: Self) -> Self {
            let ($left, $each) = (self, $step);
            $body
        }
    )*};
}

impl Lanes for CacheLine {
    lanewise! {
        left, right, each => left.zip_shorts(right, each);
        add: u16::wrapping_add,
        subtract: u16::wrapping_sub,
        low_product: u16::wrapping_mul,
        high_product: |a, b| ((u32::from(a) * u32::from(b)) >> 16) as u16,
        least: u16::min,
    }

    #[inline(always)]
    fn spread(word: u32) -> Self {
        Self([u64::from(word) * 0x1_0000_0001; _])
    }

    #[inline(always)]
    fn load_bytes(bytes: &[u8; WIDTH / 8]) -> Self {
        let (words, _) = bytes.as_chunks();
        Self(std::array::from_fn(|i| u64::from_le_bytes(words[i])))
    }
    #[inline(always)]
    fn load(line: &CacheLine) -> Self {
        *line
    }

    #[inline(always)]
    fn line(self) -> CacheLine {
        self
    }

    #[inline(always)]
    fn or(mut self, other: Self) -> Self {
        for (word, other) in self.0.iter_mut().zip(other.0) {
            *word |= other;
        }
        self
    }

    #[inline(always)]
    fn is_full(self) -> bool {
        self.0.iter().fold(u64::MAX, |all, word| all & word) == u64::MAX
    }
}

/// SAFETY, for every block in here: the two types are private and are named only by functions that
/// enable their features, and each has the size of a `CacheLine`, for which any bits are valid.
#[cfg(target_arch = "x86_64")]
mod x86 {
    use std::arch::x86_64::*;
    use std::mem::transmute;

    use super::{CacheLine, Lanes, VectorLoop};

    pub fn has_avx2() -> bool {
        is_x86_feature_detected!("avx2")
            && is_x86_feature_detected!("bmi1")
            && is_x86_feature_detected!("bmi2")
    }

    pub fn has_avx512() -> bool {
        has_avx2()
            && is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512vl")
    }

    #[target_feature(enable = "avx2,bmi1,bmi2")]
    pub fn with_avx2<K: VectorLoop>(kernel: K) -> K::Output {
        kernel.run::<Avx2>()
    }

    #[target_feature(enable = "avx2,bmi1,bmi2,avx512f,avx512bw,avx512dq,avx512vl")]
    pub fn with_avx512<K: VectorLoop>(kernel: K) -> K::Output {
        kernel.run::<Avx512>()
    }

    #[derive(Clone, Copy)]
    struct Avx2([__m256i; 2]);

    impl Lanes for Avx2 {
        lanewise! {
            left, right, each => Self(unsafe { [each(left.0[0], right.0[0]), each(left.0[1], right.0[1])] });
            or: _mm256_or_si256,
            add: _mm256_add_epi16,
            subtract: _mm256_sub_epi16,
            low_product: _mm256_mullo_epi16,
            high_product: _mm256_mulhi_epu16,
            least: _mm256_min_epu16,
        }

        #[inline(always)]
        fn spread(word: u32) -> Self {
            Self(unsafe { [_mm256_set1_epi32(word as i32); 2] })
        }

        #[inline(always)]
        fn load_bytes(bytes: &[u8; 64]) -> Self {
            Self(unsafe { transmute::<[u8; 64], [__m256i; 2]>(*bytes) })
        }
        #[inline(always)]
        fn load(line: &CacheLine) -> Self {
            Self(unsafe { transmute::<CacheLine, [__m256i; 2]>(*line) })
        }

        #[inline(always)]
        fn line(self) -> CacheLine {
            unsafe { transmute::<[__m256i; 2], CacheLine>(self.0) }
        }

        #[inline(always)]
        fn is_full(self) -> bool {
            unsafe { _mm256_testc_si256(_mm256_and_si256(self.0[0], self.0[1]), _mm256_set1_epi8(-1)) != 0 }
        }
    }

    #[derive(Clone, Copy)]
    struct Avx512(__m512i);

    impl Lanes for Avx512 {
        lanewise! {
            left, right, each => Self(unsafe { each(left.0, right.0) });
            or: _mm512_or_si512,
            add: _mm512_add_epi16,
            subtract: _mm512_sub_epi16,
            low_product: _mm512_mullo_epi16,
            high_product: _mm512_mulhi_epu16,
            least: _mm512_min_epu16,
        }

        #[inline(always)]
        fn spread(word: u32) -> Self {
            Self(unsafe { _mm512_set1_epi32(word as i32) })
        }

        #[inline(always)]
        fn load_bytes(bytes: &[u8; 64]) -> Self {
            Self(unsafe { transmute::<[u8; 64], __m512i>(*bytes) })
        }
        #[inline(always)]
        fn load(line: &CacheLine) -> Self {
            Self(unsafe { transmute::<CacheLine, __m512i>(*line) })
        }

        #[inline(always)]
        fn line(self) -> CacheLine {
            unsafe { transmute::<__m512i, CacheLine>(self.0) }
        }

        #[inline(always)]
        fn is_full(self) -> bool {
            unsafe { _mm512_cmpneq_epi32_mask(self.0, _mm512_set1_epi32(-1)) == 0 }
        }
    }
}
