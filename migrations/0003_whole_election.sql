ALTER TABLE election ADD COLUMN early_loss_share REAL; -- null where a disruption costs the same on early days
ALTER TABLE budgets ADD COLUMN total_disruptions INTEGER; -- null where only each day's are limited

-- How reports speak of a contest. By name, so that it outlives the undoing and redoing of an import.
CREATE TABLE contest_wordings (
  contest TEXT PRIMARY KEY,
  scope TEXT, -- where it is decided; null until the user has answered
  labels TEXT NOT NULL -- JSON list of { candidate, label }
) STRICT;
