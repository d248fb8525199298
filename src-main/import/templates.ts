export const PLACE_COLUMNS = [
  "Name",
  "Address",
  "Region",
  "County",
  "Latitude",
  "Longitude",
  "Precinct",
] as const;

const csv = (...lines: string[]): string => lines.map((line) => `${line}\r\n`).join("");

export const RESULTS_TEMPLATE = csv(
  "County,Precinct,Office,District,Candidate,Party,Votes,Election Day,Early,Mail",
  "Example,North 1,Mayor,,Candidate A,,420,300,50,70",
  "Example,North 1,Mayor,,Candidate B,,380,290,40,50",
  "Example,North 2,Mayor,,Candidate A,,310,200,45,65",
  "Example,North 2,Mayor,,Candidate B,,335,250,35,50",
  "Example,South 1,Mayor,,Candidate A,,275,180,30,65",
  "Example,South 1,Mayor,,Candidate B,,260,195,25,40",
);

export const PLACES_TEMPLATE = csv(
  PLACE_COLUMNS.join(),
  "North School,12 Oak Street,North,Example,41.25,-77.5,North 1",
  "North School,12 Oak Street,North,Example,41.25,-77.5,North 2",
  "South Library,340 Elm Avenue,South,Example,,,South 1",
);
