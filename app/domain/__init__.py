"""Problems, schedules and the rules between them. Every time is a whole number of seconds from time 0."""
