//! Settings that contradict each other, lack something or do nothing.

use super::{material, words};
use crate::support::Scratch;

const LAYER: &str = "--layer nitrided --layer-depth 0.3 --layer-hardness 600";

#[test]
fn they_are_refused_before_any_file_is_read() {
    let given = "--endurance-limit 300 --mean-sensitivity 0.2";
    for (line, remedy) in [
        ("--material 45 --support fkm --loading bending", "twice"),
        ("--material 45 --support fkm --kt 2", "notch factor must be 1"),
        ("--material 45 --support fkm --shear-notch-factor 2", "notch factor must be 1"),
        ("--material Ti64 --support fkm", "no constants for titanium"),
        (&format!("{given} --support fkm"), "--class"),
        (&format!("{given} --class alloy-steel --roughness 10"), "--tensile-strength"),
        ("--material 45 --roughness 10 --finish rough", "Give one of them"),
        ("--material 45 --roughness 10 --surface-factor 0.9", "Give one of them"),
        ("--material 45 --roughness 10 --roughness-notch 0.5", "from 1 to 10"),
        ("--material 45 --temperature 501", "ends at 500 °C"),
        ("--material M124 --temperature 350", "--temperature-table"),
        ("--material 45 --temperature -300", "absolute zero"),
        ("--material 45 --temperature 100 --temperature-field T", "Give one of them"),
        ("--material 45 --temperature-table hot.csv", "no temperature"),
        ("--material Ti64 --temperature 100", "--temperature-table"),
        (&format!("{given} --temperature 100"), "--class"),
        ("--material 45 --survival 0.99", "per cent"),
        ("--material 45 --survival 100", "below 100"),
        ("--material 45 --survival 99 --scatter 0.8", "from 1 to 3"),
        ("--material 45 --section 60", "--size-curve"),
        ("--material C45 --section 600", "500"),
        ("--material C45 --section 60 --diameter 60", "the same effect"),
        ("--material C45 --section 60 --size-curve grey", "not one of carbon-steel"),
        ("--material M124 --section 60", "own --tensile-strength"),
        ("--material 45 --plasticity neuber", "--plastic-reserve"),
        ("--material 45 --plastic-support", "--plastic-reserve"),
        ("--material SCh28 --plasticity neuber --plastic-reserve 2", "grey iron"),
        ("--material GGG70 --plasticity neuber --plastic-reserve 2", "--modulus"),
        ("--material GGG70 --plasticity neuber --plastic-reserve 2 --modulus 170000", "--cyclic-exponent"),
        ("--material 7075-T6 --plastic-support --plastic-reserve 2", "--tolerable-strain"),
        ("--material 45 --plastic-support --plastic-reserve 2 --tolerable-strain 5", "from 0 to 0.3"),
        ("--material 45 --plastic-support --plastic-reserve 2 --modulus 210", "from 10000"),
        ("--material 30KhM --layer nitrided --layer-depth 0.3", "--layer-hardness"),
        ("--material 30KhM --layer-depth 0.3", "no kind of layer"),
        ("--material 30KhM --layer nitrided --layer-depth 0.3 --layer-hardness 200", "no harder"),
        (&format!("--material GGG70 {LAYER}"), "steel"),
        (&format!("--material 30KhM {LAYER} --treatment rolled"), "twice"),
        (&format!("--material 30KhM {LAYER} --mean-residual-stress -100"), "twice"),
        (&format!("--material 30KhM {LAYER} --layer-profile p.csv"), "already"),
        ("--class titanium --tensile-strength 900", "--endurance-limit"),
        ("--material Ti64 --mean-stress-rule fkm", "--mean-sensitivity"),
    ] {
        Scratch::new().refused(&words(&format!("assess absent.vtu {line}")), &[remedy]);
    }
}

#[test]
fn a_calculation_by_hand_refuses_what_needs_a_mesh() {
    for (line, remedy) in
        [("--support fkm", "--gradient"), ("--temperature-field T", "--temperature"), (LAYER, "--treatment")]
    {
        let line = format!("calc point --bending-amplitude 100 --material 40Kh {line}");
        Scratch::new().refused(&words(&line), &[remedy]);
    }
}

#[test]
fn idle_and_doubtful_ones_are_warned_of() {
    for (line, warning) in [
        ("45 --gradient 1", "`--gradient` has no effect"),
        ("45 --plastic-reserve 2", "`--plastic-reserve` has no effect"),
        ("45 --scatter 1.4", "`--scatter` has no effect"),
        ("45 --size-curve tempered", "`--size-curve` has no effect"),
        ("45 --roughness-notch fkm", "`--roughness-notch` has no effect"),
        ("45 --roughness 0.025", "If it is in mm"),
        ("45 --support fkm --diameter 50", "it would be 0.82"),
        ("45 --support fkm --gradient 2000", "gets no support"),
        ("45 --temperature 20 --temperature-unit K", "check their unit"),
        ("30KhM --layer nitrided --layer-depth 3 --layer-hardness 700", "deeper than 1 mm"),
        ("45 --layer carburised --layer-depth 1 --layer-hardness 700 --temperature 180", "tempered"),
    ] {
        let warnings = material(line)["warnings"].to_string();
        assert!(warnings.contains(warning), "{line}: {warnings}");
    }
    assert!(material("45 --temperature 101")["remarks"].to_string().contains("Creep is not assessed"));
}

#[test]
fn what_would_flatter_a_part_is_named() {
    let scratch = Scratch::new();
    scratch.write("own.toml", "version = 1\n[[material]]\nname = '42CrMo4'\nclass = 'alloy-steel'\ntensile-strength = 800\nsource = 'a certificate'\n");
    for (line, warning) in [
        ("--library own.toml --material 1.7225", "For your own grade, write `42CrMo4`"),
        ("--material 42CrMo4 --tensile-strength 900 --yield-strength 650", "too high for the 900 MPa"),
        ("--material 40Kh --treatment induction-hardened --temperature 400", "may lose hardness"),
        (
            "--material 40Kh --mean-residual-stress -500 --temperature 400",
            "residual stress; that is not modelled",
        ),
        ("--material 40Kh --method fkm --mean-stress-rule goodman", "fkm has a slope of its own"),
    ] {
        let printed = scratch.ok(&words(&format!("calc point --bending-amplitude 100 {line}")));
        assert!(printed.split_whitespace().collect::<Vec<_>>().join(" ").contains(warning), "{printed}");
    }
    let plain = scratch.ok(&words("calc point --bending-amplitude 100 --material 40Kh --temperature 400"));
    assert!(!plain.contains("modelled"), "{plain}");
}

#[test]
fn what_could_be_read_in_two_ways_is_refused() {
    let scratch = Scratch::new();
    scratch.write("heat.csv", "temperature,fatigue_factor,static_factor\n293,1,1\n573,0.4,0.3\n");
    scratch.write("layer.csv", "depth,hardness,hoop stress,axial stress\n0,700,-600,-100\n1,400,-100,50\n");
    for (line, cause) in [
        ("40Kh --temperature 573 --temperature-unit K --temperature-table heat.csv", "`temperature [K]`"),
        ("16MnCr5 --layer carburised --layer-profile layer.csv", "and only one"),
        ("EN45", "no material `EN45`"),
    ] {
        scratch.refused(&words(&format!("materials {line}")), &[cause]);
    }
    let notch =
        "calc notch shoulder --diameter 80 --large-diameter 100 --radius 6 --material 45 --temperature 300";
    scratch.refused(
        &words(&format!("{notch} --temperature-table heat.csv --json heat.csv")),
        &["never overwritten"],
    );
}
