"""Translation at the edge: JSON problems in; schedules, tables and charts out."""
