<?xml version="1.0" encoding="UTF-8"?>
<lgr xmlns="urn:ietf:params:xml:ns:lgr-1.0">
  <meta><version>1</version><language>und-Latn</language><unicode-version>11.0.0</unicode-version></meta>
  <data>
    <char cp="002D" not-when="beside-hyphen"/>
    <range first-cp="0030" last-cp="0039"/>
    <range first-cp="0061" last-cp="006E"/>
    <char cp="006F">
      <var cp="043E" type="blocked"/>
    </char>
    <range first-cp="0070" last-cp="007A"/>
    <char cp="0073 0073">
      <var cp="00DF" type="blocked"/>
    </char>
    <char cp="00B7" when="between-l"/>
    <char cp="00DF" not-when="first">
      <var cp="0073 0073" type="allocatable"/>
    </char>
    <char cp="00E0">
      <var cp="00E1" type="blocked"/>
      <var cp="00E2" type="activated"/>
    </char>
    <char cp="00E1">
      <var cp="00E0" type="blocked"/>
      <var cp="00E2" type="blocked"/>
    </char>
    <char cp="00E2">
      <var cp="00E0" type="allocatable"/>
      <var cp="00E1" type="blocked"/>
    </char>
    <char cp="00E7" when="before-vowel"/>
    <char cp="00E8">
      <var cp="00E9" type="blocked" when="last"/>
    </char>
    <char cp="00E9">
      <var cp="00E8" type="blocked" when="last"/>
    </char>
    <char cp="00F0"/>
    <char cp="00F1"/>
    <char cp="00F2">
      <var cp="00F3" type="accent"/>
    </char>
    <char cp="00F3">
      <var cp="00F2" type="accent"/>
    </char>
    <char cp="00F6" when="never"/>
    <char cp="00FE"/>
    <char cp="0067 0303"/>
    <char cp="043E">
      <var cp="043E" type="foreign"/>
      <var cp="006F" type="blocked"/>
    </char>
  </data>
  <rules>
    <rule name="first"><look-behind><start/></look-behind><anchor/></rule>
    <rule name="last"><anchor/><look-ahead><end/></look-ahead></rule>
    <rule name="never"><start/><end/></rule>
    <rule name="beside-hyphen"><look-behind><char cp="002D"/></look-behind><anchor/></rule>
    <rule name="between-l"><look-behind><char cp="006C"/></look-behind><anchor/><look-ahead><char cp="006C"/></look-ahead></rule>
    <rule name="before-vowel"><anchor/><look-ahead><class>0061 006F 0075</class></look-ahead></rule>
    <rule name="thorn-with-tilde">
      <choice>
        <rule><char cp="00FE"/><any count="0+"/><char cp="00F1"/></rule>
        <rule><char cp="00F1"/><any count="0+"/><char cp="00FE"/></rule>
      </choice>
    </rule>
    <rule name="three-eths"><char cp="00F0" count="3"/></rule>
    <action disp="invalid" match="thorn-with-tilde"/>
    <action disp="blocked" match="three-eths"/>
    <action disp="invalid" any-variant="foreign"/>
    <action disp="blocked" any-variant="blocked"/>
    <action disp="allocatable" all-variants="accent"/>
    <action disp="blocked" any-variant="accent"/>
    <action disp="activated" all-variants="activated"/>
    <action disp="allocatable" any-variant="allocatable"/>
    <action disp="valid"/>
  </rules>
</lgr>
