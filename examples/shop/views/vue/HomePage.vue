<script setup lang="ts">
import { useModule } from 'planflow/vue';
import { homeModule } from '../../features/home/home.js';
import CartPanel from './CartPanel.vue';
import CataloguePanel from './CataloguePanel.vue';
import WishListPanel from './WishListPanel.vue';

const home = useModule(homeModule);
</script>

<template>
  <div class="home">
    <CataloguePanel :catalogue="home.catalogue" />
    <div class="stack">
      <CartPanel :cart="home.cart" />
      <WishListPanel :wish-list="home.wishList" />
    </div>
  </div>
</template>
