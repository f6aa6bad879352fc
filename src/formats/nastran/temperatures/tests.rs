use crate::Result;
use crate::formats::nastran::run::{Run, TemperatureRequest};
use crate::formats::{InputFile, Notes, ReadOptions, SOLVER_TEMPERATURE, nastran};
use crate::model::{NodalValues, TemperatureUnit};

/// A CTRIA6, whose grids 4 to 6 lie between 1, 2 and 3.
const MESH: &str = "GRID,1,,0.,0.\nGRID,2,,2.,0.\nGRID,3,,0.,2.\nGRID,4,,1.,0.\nGRID,5,,1.,1.\nGRID,6,,0.,1.\n\
    CTRIA6,1,1,1,2,3,4,5,6\n";
const SETS: &str = "TEMPD,1,500.,2,20.,3,80.\nTEMP,2,1,100.,2,200.,5,30.\n\
    TEMP*                  3               3           300.0\n";

/// The temperatures of the first of two subcases, or of the second, or of both.
fn temperatures(control: &str, cards: &str, case: Option<usize>) -> Result<(Option<NodalValues>, Notes)> {
    let block = |subcase: u8| {
        let zeros = format!("{:>18}{:>18}{:>18}\n", 0.0, 0.0, 0.0);
        format!(
            "$TITLE\n$ELEMENT STRESSES\n$REAL OUTPUT\n$SUBCASE ID = {subcase}\n$ELEMENT TYPE = 74\n{:18}{zeros}{}-CONT-{:>30}\n",
            1,
            format!("{:18}{zeros}", "-CONT-").repeat(4),
            0.0
        )
    };
    let deck = format!("SOL 101\nCEND\n{control}BEGIN BULK\n{MESH}{cards}ENDDATA\n");
    let files =
        vec![InputFile::from_bytes("a.pch", block(1) + &block(2)), InputFile::from_bytes("a.bdf", deck)];
    let source = nastran::open(files, &ReadOptions::default())?.remove(0);
    assert_eq!(source.scalar_names(), [SOLVER_TEMPERATURE]);
    let mut notes = Notes::default();
    let values =
        source.loader.unwrap().scalar(SOLVER_TEMPERATURE, case, source.mesh.as_deref(), &mut notes)?;
    Ok((values, notes))
}

fn values(control: &str, case: Option<usize>) -> Option<Vec<f64>> {
    temperatures(control, SETS, case).unwrap().0.map(|found| found.values)
}

#[test]
fn each_subcase_has_its_load_set_and_never_the_initial_one() {
    let control = "TEMP(INIT) = 1\nTEMP    = 2\nSUBCASE 1\nSUBCASE 2\n  temperature(load)=3 $ hot\n";
    assert_eq!(values(control, Some(0)).unwrap(), [100.0, 200.0, 20.0, 150.0, 30.0, 60.0]);
    assert_eq!(values(control, Some(1)).unwrap(), [80.0, 80.0, 300.0, 80.0, 190.0, 190.0]);
    assert_eq!(values(control, None).unwrap(), [100.0, 200.0, 300.0, 150.0, 190.0, 190.0]);
    assert_eq!(values("TEMP(INIT) = 1\nSUBCASE 1\nSUBCASE 2\nTEMP(LOAD) = 3\n", Some(0)), None);
}

#[test]
fn a_default_or_a_guess_is_told() {
    let (found, notes) =
        temperatures("TEMP(LOAD) = 1\n", "TEMPD,1,150.\nPARAM,UNITSYS,LBF-IN-F\n", Some(0)).unwrap();
    assert!(notes.warnings[0].contains("only a default temperature (TEMPD), so every node is at 150"));
    assert_eq!(
        found.map(|found| (found.values, found.unit)),
        Some((vec![150.0; 6], Some(TemperatureUnit::Fahrenheit)))
    );
    let (found, notes) = temperatures("TEMP(INIT) = 1\n", SETS, Some(0)).unwrap();
    assert!(notes.warnings[0].contains("highest in these sets: 2, 3"), "{notes:?}");
    assert_eq!(found.unwrap().values[..3], [100.0, 200.0, 300.0]);
}

#[test]
fn what_is_no_working_temperature_is_refused() {
    let message = |control, cards| temperatures(control, cards, Some(0)).unwrap_err().to_string();
    assert!(
        message("TEMP(INIT) = 1\n", "TEMPD,1,20.\n")
            .contains("only the initial temperature, a default of 20")
    );
    assert!(message("TEMP(LOAD) = 9\n", SETS).contains("set 9 has no TEMP or TEMPD cards"));
    assert!(message("TEMP(LOAD) = 1\n", "TEMP,1,1,hot\n").contains("line 12: `hot` is not a real number"));
}

#[test]
fn a_subcase_takes_the_highest_of_its_steps() {
    let both = values("TEMP = 2\nSUBCASE 1\nSUBCASE 2\nTEMP = 3\n", None);
    for control in [
        "SUBCASE 1\nSTEP 1\nTEMP(LOAD) = 3\nSTEP 2\nTEMP(LOAD) = 2\nSUBCASE 2\n",
        "TEMP = 3\nSUBCASE 1\nSTEP 1\nSTEP 2\nTEMP = 2\nSUBCASE 2\n",
        "SUBCASE 1\nTEMP = 3\nSTEP = 1\nTEMP = 2\nSTEP = 2\nSUBCASE 2\n",
    ] {
        assert_eq!(values(control, Some(0)), both, "{control}");
    }
}

#[test]
fn a_subcase_may_be_cut_short_and_a_comments_temperature_is_no_unit() {
    let control = "$ Temperature: 293 K\nSUBCA 1\nTEMP = 1\nSUBCAS 2\nTEMP = 2\n";
    let found = temperatures(control, SETS, Some(0)).unwrap().0.unwrap();
    assert_eq!((found.values, found.unit), (vec![500.0; 6], None));
}

#[test]
fn a_results_own_request_outlasts_the_deck_of_another_run() {
    let run = |load, initial| Run {
        temperature_requests: [(1, TemperatureRequest { load: Some(load), initial, material: None })].into(),
        ..Run::default()
    };
    let load = |own: Run| own.completed_by(&run(2, None)).temperature_requests[&1].load;
    assert_eq!(load(run(1, None)), Some(1));
    // An op2 gives the initial set where no command names a load.
    assert_eq!(load(run(1, Some(1))), Some(2));
}
