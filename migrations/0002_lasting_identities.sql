-- Places, teams and the user's choices outlive the imports that brought them.

ALTER TABLE election ADD COLUMN time_zone TEXT NOT NULL DEFAULT 'UTC';
ALTER TABLE election ADD COLUMN first_name TEXT; -- set at the first rename; calendar events are identified by it
ALTER TABLE election ADD COLUMN precincts_from TEXT; -- the SHA-256 of the results chosen to give today's precincts
-- What SQL cannot work out is left to app/upgrade.ts, which then clears this.
ALTER TABLE election ADD COLUMN upgrade_pending INTEGER NOT NULL DEFAULT 0;
UPDATE election SET upgrade_pending = EXISTS (SELECT 1 FROM imports) OR EXISTS (SELECT 1 FROM days) OR EXISTS (SELECT 1 FROM log);

ALTER TABLE precincts ADD COLUMN code TEXT;

-- The precincts of results whose import was undone, since the user's choices may still name them.
CREATE TABLE former_precincts (
  election_date TEXT NOT NULL,
  county TEXT,
  name TEXT NOT NULL,
  code TEXT
) STRICT;

-- What one list, or the user, said of a place. The newest in force counts.
CREATE TABLE listings (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  place_id INTEGER NOT NULL REFERENCES places,
  import_id INTEGER REFERENCES imports ON DELETE SET NULL,
  by_hand INTEGER NOT NULL, -- with neither this nor an import, it only remembers a place whose list was undone
  details TEXT -- JSON; null where the list dropped the place
) STRICT;
CREATE INDEX listings_by_place ON listings (place_id);
CREATE INDEX listings_by_import ON listings (import_id);
INSERT INTO listings (place_id, import_id, by_hand, details)
SELECT id, import_id, import_id IS NULL,
  json_object('name', name, 'address', address, 'region', region, 'kind', kind, 'precincts', json(precincts),
    -- SQLite's own JSON would round these to 15 digits.
    'latitude', json(iif(latitude IS NULL, 'null', printf('%!.17g', latitude))),
    'longitude', json(iif(longitude IS NULL, 'null', printf('%!.17g', longitude))))
FROM places ORDER BY id;

-- A row here is never deleted.
CREATE TABLE lasting_places (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  edits TEXT, -- JSON: the details as the user left them, and as they were listed then
  removed INTEGER NOT NULL DEFAULT 0
) STRICT;
INSERT INTO sqlite_sequence SELECT 'lasting_places', seq FROM sqlite_sequence WHERE name = 'places';
INSERT INTO lasting_places (id) SELECT id FROM places;
DROP TABLE places;
ALTER TABLE lasting_places RENAME TO places;

-- Where the user departs from the places that usually open on a day.
CREATE TABLE place_days (
  day TEXT NOT NULL REFERENCES days ON DELETE CASCADE,
  place_id TEXT NOT NULL,
  open INTEGER NOT NULL,
  PRIMARY KEY (day, place_id)
) STRICT;
INSERT OR IGNORE INTO place_days SELECT date, value, 1 FROM days, json_each(days.places) WHERE days.places IS NOT NULL;
ALTER TABLE days ADD COLUMN places_chosen INTEGER NOT NULL DEFAULT 0;
UPDATE days SET places_chosen = places IS NOT NULL;
ALTER TABLE days DROP COLUMN places;

CREATE TABLE closures (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  place_id TEXT NOT NULL,
  first_day TEXT NOT NULL,
  last_day TEXT NOT NULL,
  reason TEXT NOT NULL,
  at TEXT NOT NULL,
  operator TEXT NOT NULL
) STRICT;

ALTER TABLE teams ADD COLUMN first_name TEXT; -- as for the election
ALTER TABLE teams ADD COLUMN removed INTEGER NOT NULL DEFAULT 0;

CREATE TABLE absences (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  team_id INTEGER REFERENCES teams ON DELETE CASCADE,
  numbered_team TEXT, -- the name of a team that only the budget gives, such as "Observer 3"
  first_day TEXT NOT NULL,
  last_day TEXT NOT NULL,
  reason TEXT NOT NULL,
  at TEXT NOT NULL,
  operator TEXT NOT NULL,
  CHECK ((team_id IS NULL) <> (numbered_team IS NULL))
) STRICT;

-- A contest is named by its file, its date and its name, so that the choice outlives the undoing of an import.
CREATE TABLE chosen_contests (
  position INTEGER PRIMARY KEY,
  sha256 TEXT NOT NULL,
  election_date TEXT NOT NULL,
  name TEXT NOT NULL,
  weight REAL NOT NULL,
  margin REAL,
  uncertainty REAL,
  outside_votes TEXT NOT NULL, -- JSON: candidate to votes
  history TEXT NOT NULL -- JSON list of { sha256, electionDate, name, lineUp }: the user's choices in older elections
) STRICT;
INSERT INTO chosen_contests
SELECT position, imports.sha256, imports.election_date, contests.name, weight, margin, uncertainty, outside_votes,
  (SELECT json_group_array(json_object(
      'sha256', older.sha256, 'electionDate', older.election_date,
      'name', (SELECT name FROM contests AS used WHERE used.id = entry.value ->> 'contestId'),
      'lineUp', entry.value -> 'lineUp'))
    FROM json_each(history) AS entry
    JOIN imports AS older ON older.id = entry.value ->> 'importId' AND older.election_date IS NOT NULL)
FROM protected_contests JOIN contests ON contests.id = contest_id JOIN imports ON imports.id = contests.import_id;
DROP TABLE protected_contests;
ALTER TABLE chosen_contests RENAME TO protected_contests;

DROP TRIGGER IF EXISTS schedules_never_change;
ALTER TABLE schedules DROP COLUMN inputs_hash;
ALTER TABLE schedules ADD COLUMN bases TEXT; -- JSON: for each day, what its plan depends on
CREATE TRIGGER schedules_never_change BEFORE UPDATE OF id, created_at, hash, body ON schedules
BEGIN SELECT RAISE(ABORT, 'a schedule never changes'); END;

ALTER TABLE draws ADD COLUMN time_zone TEXT; -- the election's at the time of the draw
