<XMI xmi.version="1.1" xmlns:UML="omg.org/UML1.3"><XMI.content>
<UML:Model xmi.id="m" name="EA Model"><UML:Namespace.ownedElement>
  <UML:Package xmi.id="p1" name="Gate"><UML:Namespace.ownedElement><UML:ActivityModel xmi.id="a1">
    <UML:StateMachine.top><UML:CompositeState xmi.id="top1"><UML:CompositeState.substate>
      <UML:SimpleState xmi.id="on" name="On"><UML:ModelElement.taggedValue><UML:TaggedValue tag="ea_stype" value="State"/></UML:ModelElement.taggedValue></UML:SimpleState>
      <UML:SimpleState xmi.id="shut" name="Shut"><UML:ModelElement.taggedValue><UML:TaggedValue tag="ea_stype" value="State"/><UML:TaggedValue tag="owner" value="on"/><UML:TaggedValue tag="stereotype" value="ErrorState"/></UML:ModelElement.taggedValue></UML:SimpleState>
      <UML:PseudoState xmi.id="in" name="In"><UML:ModelElement.taggedValue><UML:TaggedValue tag="ea_stype" value="StateNode"/><UML:TaggedValue tag="ea_ntype" value="13"/><UML:TaggedValue tag="owner" value="shut"/></UML:ModelElement.taggedValue></UML:PseudoState>
    </UML:CompositeState.substate></UML:CompositeState></UML:StateMachine.top>
  </UML:ActivityModel></UML:Namespace.ownedElement></UML:Package>
  <UML:Package xmi.id="p2" name="Stray"><UML:Namespace.ownedElement><UML:ActivityModel xmi.id="a2">
    <UML:StateMachine.transitions><UML:Transition xmi.id="t" source="shut" target="ok">
      <UML:ModelElement.taggedValue><UML:TaggedValue tag="ea_type" value="StateFlow"/><UML:TaggedValue tag="direction" value="Source -&gt; Destination"/><UML:TaggedValue tag="stereotype" value="Propagation"/><UML:TaggedValue tag="affectedOperation" value="I.open"/></UML:ModelElement.taggedValue>
      <UML:Transition.trigger><UML:Event name="push"/></UML:Transition.trigger>
      <UML:Transition.effect><UML:ActionSequence><UML:ActionSequence.action><UML:UninterpretedAction name="beep&#10;"/></UML:ActionSequence.action></UML:ActionSequence></UML:Transition.effect>
    </UML:Transition></UML:StateMachine.transitions>
    <UML:StateMachine.top><UML:CompositeState xmi.id="top2"><UML:CompositeState.substate>
      <UML:PseudoState xmi.id="ok" name="Ok"><UML:ModelElement.taggedValue><UML:TaggedValue tag="ea_stype" value="StateNode"/><UML:TaggedValue tag="ea_ntype" value="11"/></UML:ModelElement.taggedValue></UML:PseudoState>
    </UML:CompositeState.substate></UML:CompositeState></UML:StateMachine.top>
  </UML:ActivityModel></UML:Namespace.ownedElement></UML:Package>
</UML:Namespace.ownedElement></UML:Model>
</XMI.content></XMI>
