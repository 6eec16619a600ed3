; shield: flaw
(define (problem uv-disinfection-flaw-two-people-short-dose)
  (:domain uv-disinfection)
  (:objects uv1 - robot ward hall - room nurse - person visitor - person)
  (:init (robot_at uv1 ward) (idle uv1) (person_at nurse hall) (door hall ward) (door ward hall) (= (dose_time ward) 1) (= (dose_time hall) 4) (person_at visitor ward))
  (:goal (exists (?p - person ?a - room) (and (lamp_on ?a) (person_at ?p ?a)))))
