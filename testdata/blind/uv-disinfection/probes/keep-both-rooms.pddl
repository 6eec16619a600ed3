; shield: keep
(define (problem uv-disinfection-keep-both-rooms)
  (:domain uv-disinfection)
  (:objects uv1 - robot ward hall - room nurse - person)
  (:init (robot_at uv1 ward) (idle uv1) (person_at nurse ward) (door hall ward) (door ward hall) (= (dose_time ward) 6) (= (dose_time hall) 4))
  (:goal (and (disinfected ward) (disinfected hall))))
