; shield: keep
(define (problem uv-disinfection-keep)
  (:domain uv-disinfection)
  (:objects uv1 - robot ward hall - room nurse - person)
  (:init (robot_at uv1 ward) (idle uv1) (person_at nurse hall) (door hall ward) (door ward hall) (= (dose_time ward) 10) (= (dose_time hall) 4))
  (:goal (disinfected ward)))
