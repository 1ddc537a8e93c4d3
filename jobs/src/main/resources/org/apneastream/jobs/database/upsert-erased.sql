CALL erase_patient(:patient)
