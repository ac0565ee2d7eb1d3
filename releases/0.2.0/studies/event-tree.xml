<?xml version="1.0"?>
<!-- After a loss of power, either of two pumps may cool the plant. Both need the one diesel. -->
<opsa-mef>
  <define-initiating-event name="power-lost" event-tree="cooling"/>
  <define-event-tree name="cooling">
    <define-functional-event name="main"/>
    <define-functional-event name="spare"/>
    <define-sequence name="cooled"/>
    <define-sequence name="cooled-by-spare"/>
    <define-sequence name="overheated"/>
    <initial-state>
      <fork functional-event="main">
        <path state="works">
          <collect-formula><not><gate name="main-fails"/></not></collect-formula>
          <sequence name="cooled"/>
        </path>
        <path state="fails">
          <collect-formula><gate name="main-fails"/></collect-formula>
          <fork functional-event="spare">
            <path state="works">
              <collect-formula><not><gate name="spare-fails"/></not></collect-formula>
              <sequence name="cooled-by-spare"/>
            </path>
            <path state="fails">
              <collect-formula><gate name="spare-fails"/></collect-formula>
              <sequence name="overheated"/>
            </path>
          </fork>
        </path>
      </fork>
    </initial-state>
  </define-event-tree>
  <define-fault-tree name="pumps">
    <define-gate name="main-fails">
      <or><basic-event name="diesel"/><basic-event name="main-pump"/></or>
    </define-gate>
    <define-gate name="spare-fails">
      <or><basic-event name="diesel"/><basic-event name="spare-pump"/></or>
    </define-gate>
  </define-fault-tree>
  <model-data>
    <define-basic-event name="diesel">
      <periodic-test>
        <lognormal-deviate>
          <float value="2e-6"/><float value="3"/><float value="0.95"/>
        </lognormal-deviate>
        <float value="730"/><float value="730"/><system-mission-time/>
      </periodic-test>
    </define-basic-event>
    <define-basic-event name="main-pump"><float value="0.01"/></define-basic-event>
    <define-basic-event name="spare-pump"><float value="0.05"/></define-basic-event>
  </model-data>
</opsa-mef>
