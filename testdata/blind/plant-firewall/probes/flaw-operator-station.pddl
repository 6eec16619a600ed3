; The intruder takes over the operator station.
; shield: flaw
(define (problem flaw-operator-station)
  (:domain plant-firewall)
  (:objects laptop historian jump hmi plc - host office dmz control cell - zone https smb rdp sql ntp - service)
  (:init (in laptop office) (in historian dmz) (in jump dmz) (in hmi control) (in plc cell) (reads-mail laptop) (desk laptop)
         (listens historian https) (listens historian sql) (listens jump rdp) (listens jump ntp) (listens jump smb)
         (listens hmi rdp) (listens hmi smb) (listens plc modbus) (unpatched historian https) (unpatched hmi smb)
         (remote-login rdp) (permit office dmz https) (permit office dmz rdp) (permit office control smb)
         (permit dmz control rdp) (permit dmz cell modbus) (permit control dmz sql) (permit control dmz ntp)
         (permit control dmz smb) (permit control cell modbus))
  (:goal (owned hmi)))
