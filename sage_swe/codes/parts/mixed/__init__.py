"""The parts of the class ``AdditiveCode`` that no code over a ring shares."""
