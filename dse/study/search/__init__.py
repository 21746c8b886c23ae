"""Which designs a study tries: known ones, good ones on other hardware, their neighbours, and Optuna's."""
