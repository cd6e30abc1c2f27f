columns:
  study: ["", "trend, moult, recruitment or copepod; empty for a change that bears on no verdict"]
  kind: ["", "number for a printed number, statement for a statement"]
  quantity: ["", "What the number is, or the statement in our words"]
  printed_text: ["", "The number as the paper prints it; its last digit sets the tolerance"]
  printed: ["as printed", "The printed number; missing for a statement"]
  tolerance:
    - as printed
    - Half a unit in the last printed digit, plus 3.5 combined Monte Carlo standard errors
  agrees: ["", "Whether the value is within tolerance, or the statement holds; missing if untested"]
  verdict:
    - ""
    - reproduced, reproduced-with-caveat, differs, reconstructed, not-checkable or not-run
  tests_paper: ["", "False when the study ran on other settings or data than the paper's"]
  claims: ["", "Number of claims"]
  change: ["", "How the run departs from the one that tests the paper"]
  voids_verdicts: ["", "Whether, because of this change, the verdicts no longer test the paper"]

tables:
  claims:
    step: claims
    about: A verdict on each number that the papers print, and on their main statements
  scorecard:
    step: claims
    about: The number of claims of each kind that got each verdict, by study
  departures:
    step: claims
    about: The settings and input files of this run that are not those of the audit of the papers
